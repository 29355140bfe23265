{{/* The name leaves room for a suffix within the 63 characters that a Service may have. */}}
{{- define "rolecall.name" -}}
{{- $name := .Release.Name | replace "." "-" -}}
{{- if not (hasPrefix "rolecall" $name) }}{{ $name = printf "rolecall-%s" $name }}{{ end -}}
{{- if gt (len $name) 53 }}{{ $name = printf "%s-%s" (trunc 44 $name) (sha256sum $name | trunc 8) }}{{ end -}}
{{- $name -}}
{{- end }}

{{- define "rolecall.selector" -}}
app.kubernetes.io/name: rolecall
app.kubernetes.io/instance: {{ quote .Release.Name }}
{{- end }}

{{- define "rolecall.labels" -}}
{{ include "rolecall.selector" . }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
helm.sh/chart: {{ printf "%s-%s" .Chart.Name .Chart.Version | replace "+" "_" }}
{{- end }}
