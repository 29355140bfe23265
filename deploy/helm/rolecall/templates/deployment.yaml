{{- include "rolecall.check" . -}}
{{- $scheme := ternary "HTTP" "HTTPS" (empty (.Values.config.tls).cert_file) -}}
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "rolecall.name" . }}
  labels: {{- include "rolecall.labels" . | nindent 4 }}
spec:
  replicas: {{ ternary (int .Values.replicas) 0 (empty .Values.moveTo) }}
  strategy:
    {{- if .Values.secrets.DATABASE_URL }}
    type: RollingUpdate
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
    {{- else }}
    # The volume serves one pod at a time.
    type: Recreate
    {{- end }}
  selector:
    matchLabels: {{- include "rolecall.selector" . | nindent 6 }}
  template:
    metadata:
      labels: {{- merge (include "rolecall.labels" . | fromYaml) .Values.podLabels | toYaml | nindent 8 }}
      {{- $checksum := dict "checksum/config" (include "rolecall.config" . | sha256sum) }}
      annotations: {{- merge $checksum .Values.podAnnotations | toYaml | nindent 8 }}
    spec:
      {{- include "rolecall.pod" . | nindent 6 }}
      {{- if not .Values.affinity }}
      affinity:
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels: {{- include "rolecall.selector" . | nindent 20 }}
      {{- end }}
      # The pause below, 20 seconds for the last requests, and the last writes.
      terminationGracePeriodSeconds: 40
      containers:
        - name: rolecall
          args: [serve]
          {{- include "rolecall.container" . | nindent 10 }}
          ports:
            - {name: http, containerPort: 8080}
            - {name: metrics, containerPort: 9090}
          # The daemon answers only once it has migrated the database, which may take minutes.
          startupProbe:
            httpGet: {path: /healthz, port: http, scheme: {{ $scheme }}}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /healthz, port: http, scheme: {{ $scheme }}}
            periodSeconds: 10
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: http, scheme: {{ $scheme }}}
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 2
          {{- if .Values.secrets.DATABASE_URL }}
          # Proxies need a moment to turn to the other pods.
          lifecycle:
            preStop:
              sleep: {seconds: 5}
          {{- end }}
