{{- if .Values.moveTo }}
apiVersion: batch/v1
kind: Job
metadata:
  name: {{ include "rolecall.name" . }}-move
  labels: {{- include "rolecall.labels" . | nindent 4 }}
spec:
  # The first tries fail if the daemon is still stopping.
  backoffLimit: 4
  template:
    metadata:
      # Under the daemon's name, the Services would send requests here.
      {{- $own := dict "app.kubernetes.io/name" "rolecall-move" }}
      labels: {{- merge $own (include "rolecall.labels" . | fromYaml) .Values.podLabels | toYaml | nindent 8 }}
      annotations: {{- toYaml .Values.podAnnotations | nindent 8 }}
    spec:
      {{- include "rolecall.pod" . | nindent 6 }}
      restartPolicy: Never
      containers:
        - name: move
          args: [move, --to, $(MOVE_TO)]
          {{- include "rolecall.container" . | nindent 10 }}
            - name: MOVE_TO
              valueFrom:
                secretKeyRef: {{ toJson .Values.moveTo }}
{{- end }}
