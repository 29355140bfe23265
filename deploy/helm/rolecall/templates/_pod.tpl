{{- define "rolecall.config" -}}
{{- $fixed := dict "listen" ":8080" "metrics_listen" ":9090" "data_dir" "/data" "policy" "/etc/rolecall-policy/rbac.yaml" -}}
{{- toYaml (merge $fixed .Values.config) -}}
{{- end }}

{{/* What the daemon's pods and the move's have in common. */}}
{{- define "rolecall.pod" -}}
automountServiceAccountToken: false
enableServiceLinks: false
securityContext: {{- toYaml .Values.podSecurityContext | nindent 2 }}
{{- range $field := list "imagePullSecrets" "serviceAccountName" "priorityClassName" "nodeSelector" "tolerations" "affinity" }}
{{- with get $.Values $field }}
{{ dict $field . | toYaml }}
{{- end }}
{{- end }}
volumes:
  - name: config
    configMap:
      name: {{ include "rolecall.name" . }}
  - name: policy
    configMap:
      name: {{ .Values.existingPolicy | default (printf "%s-policy" (include "rolecall.name" .)) | quote }}
  - name: data
    {{- if .Values.secrets.DATABASE_URL }}
    emptyDir: {}
    {{- else }}
    persistentVolumeClaim:
      claimName: {{ .Values.persistence.existingClaim | default (include "rolecall.name" .) | quote }}
    {{- end }}
  {{- with .Values.extraVolumes }}{{ toYaml . | nindent 2 }}{{ end }}
{{- end }}

{{/* It ends with env, so that more variables can follow. */}}
{{- define "rolecall.container" -}}
image: {{ printf "%s:%s" .Values.image.repository .Values.image.tag | quote }}
imagePullPolicy: {{ .Values.image.pullPolicy }}
# The daemon, and a command run with kubectl exec, find config.yaml here.
workingDir: /etc/rolecall
securityContext:
  readOnlyRootFilesystem: true
  allowPrivilegeEscalation: false
  capabilities:
    drop: [ALL]
resources: {{- toYaml .Values.resources | nindent 2 }}
volumeMounts:
  - {name: config, mountPath: /etc/rolecall, readOnly: true}
  # A whole folder, since a file mounted with subPath never changes.
  - {name: policy, mountPath: /etc/rolecall-policy, readOnly: true}
  - {name: data, mountPath: /data}
  {{- with .Values.extraVolumeMounts }}{{ toYaml . | nindent 2 }}{{ end }}
env:
  {{- range $name, $secret := .Values.secrets }}
  {{- if $secret }}
  - name: ROLECALL_{{ $name }}
    valueFrom:
      secretKeyRef: {{ toJson $secret }}
  {{- end }}
  {{- end }}
  {{- with .Values.extraEnv }}{{ toYaml . | nindent 2 }}{{ end }}
{{- end }}
