apiVersion: v1
kind: Service
metadata:
  name: {{ include "rolecall.name" . }}
  labels: {{- include "rolecall.labels" . | nindent 4 }}
  {{- with .Values.service.annotations }}
  annotations: {{- toYaml . | nindent 4 }}
  {{- end }}
spec:
  type: {{ .Values.service.type }}
  {{- if ne .Values.service.type "ClusterIP" }}
  # Allow lists and sign-in limits need the caller's IP address.
  externalTrafficPolicy: Local
  {{- end }}
  selector: {{- include "rolecall.selector" . | nindent 4 }}
  ports:
    - {name: http, port: {{ int .Values.service.port }}, targetPort: http}
---
# Metrics have no authentication, so they stay off the Service that may become public.
apiVersion: v1
kind: Service
metadata:
  name: {{ include "rolecall.name" . }}-metrics
  labels:
    {{- include "rolecall.labels" . | nindent 4 }}
    app.kubernetes.io/component: metrics
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {{- include "rolecall.selector" . | nindent 4 }}
  ports:
    - {name: metrics, port: 9090, targetPort: metrics}
