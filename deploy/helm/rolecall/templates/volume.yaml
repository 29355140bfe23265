{{- if not (or .Values.secrets.DATABASE_URL .Values.persistence.existingClaim) }}
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: {{ include "rolecall.name" . }}
  labels: {{- include "rolecall.labels" . | nindent 4 }}
  annotations:
    # Neither an uninstall nor a switch to PostgreSQL deletes the database.
    helm.sh/resource-policy: keep
spec:
  accessModes: [ReadWriteOnce]
  {{- with .Values.persistence.storageClass }}
  storageClassName: {{ quote . }}
  {{- end }}
  resources:
    requests:
      storage: {{ quote .Values.persistence.size }}
{{- end }}
