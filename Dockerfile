FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -ldflags="-s -w" -o /out/rolecall ./cmd/rolecall
RUN CGO_ENABLED=0 go run -trimpath ./deploy/notices /out/rolecall > /out/THIRD_PARTY_NOTICES.txt
# An empty image cannot make folders itself.
RUN mkdir /out/data /out/tmp

FROM scratch
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /usr/share/doc/ca-certificates/copyright /usr/share/doc/ca-certificates/
COPY --from=build /out/rolecall /usr/local/bin/rolecall
COPY --from=build /out/THIRD_PARTY_NOTICES.txt /usr/share/doc/rolecall/THIRD_PARTY_NOTICES.txt
COPY --from=build --chown=65532:65532 /out/data /data
COPY --from=build --chown=65532:65532 /out/tmp /tmp
ENV PATH=/usr/local/bin ROLECALL_LISTEN=0.0.0.0:8080 ROLECALL_DATA_DIR=/data
USER 65532:65532
# Mount config.yaml and rbac.yaml here.
WORKDIR /etc/rolecall
VOLUME /data
# Metrics have no authentication, so 9090 answers other hosts only with ROLECALL_METRICS_LISTEN=0.0.0.0:9090.
EXPOSE 8080 9090
HEALTHCHECK --interval=10s --timeout=5s --start-period=1m CMD ["rolecall", "health"]
ENTRYPOINT ["rolecall"]
CMD ["serve"]
