apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "rolecall.name" . }}
  labels: {{- include "rolecall.labels" . | nindent 4 }}
data:
  config.yaml: | {{- include "rolecall.config" . | nindent 4 }}
{{- with .Values.policy }}
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: {{ include "rolecall.name" $ }}-policy
  labels: {{- include "rolecall.labels" $ | nindent 4 }}
data:
  # Quoted, so that it arrives byte for byte, whatever its line ends and indentation.
  rbac.yaml: {{ quote . }}
{{- end }}
