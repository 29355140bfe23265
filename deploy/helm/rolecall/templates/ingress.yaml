{{- if .Values.ingress.enabled }}
{{- $url := urlParse (toString .Values.config.public_url) }}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: {{ include "rolecall.name" . }}
  labels: {{- include "rolecall.labels" . | nindent 4 }}
  {{- with .Values.ingress.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  {{- with .Values.ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- with .Values.ingress.tlsSecret }}
  tls:
    - hosts: [{{ lower $url.hostname | quote }}]
      secretName: {{ quote . }}
  {{- end }}
  rules:
    - host: {{ lower $url.hostname | quote }}
      http:
        paths:
          - path: {{ trimSuffix "/" $url.path | default "/" | quote }}
            pathType: Prefix
            backend:
              service:
                name: {{ include "rolecall.name" . }}
                port: {name: http}
{{- end }}
