FROM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -ldflags="-s -w" -o /out/rolecall ./cmd/rolecall
# An empty image cannot make folders itself. SQLite puts large sorts in /tmp.
RUN mkdir /out/data /out/tmp

FROM scratch
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /out/rolecall /usr/local/bin/rolecall
COPY --from=build --chown=65532:65532 /out/data /data
COPY --from=build --chown=65532:65532 /out/tmp /tmp
ENV PATH=/usr/local/bin ROLECALL_LISTEN=0.0.0.0:8080 ROLECALL_DATA_DIR=/data
USER 65532:65532
# Mount config.yaml and rbac.yaml here.
WORKDIR /etc/rolecall
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["rolecall"]
CMD ["serve"]
