{{/* Values that would lose data, show a secret or never start are refused before anything is installed. */}}
{{- define "rolecall.check" -}}
{{- $v := .Values -}}
{{- if not (and $v.image.repository $v.image.tag) -}}
  {{- fail "set image.repository and image.tag to an image that you have built from the Dockerfile" -}}
{{- end -}}
{{- if not (regexMatch "^https?://[^/]" (toString $v.config.public_url)) -}}
  {{- fail "set config.public_url to the URL at which people reach Rolecall, such as https://auth.example.com" -}}
{{- end -}}
{{- range $name, $_ := $v.secrets -}}
  {{- if or (hasPrefix "ROLECALL_" $name) (hasSuffix "_FILE" $name) -}}
    {{- fail (printf "write secrets.%s without ROLECALL_ and _FILE" $name) -}}
  {{- end -}}
  {{- if and (regexMatch "^(DAT|DB|POSTGRES|PG).*_(UR.|DSN)$" $name) (ne $name "DATABASE_URL") -}}
    {{- fail (printf "secrets.%s is no setting, so the data would be in SQLite; write secrets.DATABASE_URL" $name) -}}
  {{- end -}}
{{- end -}}
{{- range $v.extraEnv -}}
  {{- if hasPrefix "ROLECALL_DATABASE_URL" (toString .name) -}}
    {{- fail "the chart would not know that the data is in PostgreSQL; use secrets.DATABASE_URL instead of extraEnv" -}}
  {{- end -}}
{{- end -}}
{{- if not $v.secrets.SECRET_KEY -}}
  {{- fail "set secrets.SECRET_KEY to the name and key of a Secret that holds the output of `openssl rand -hex 32`" -}}
{{- end -}}
{{- if and (gt (int $v.replicas) 1) (not $v.secrets.DATABASE_URL) -}}
  {{- fail "SQLite serves one replica; for more, set secrets.DATABASE_URL" -}}
{{- end -}}
{{- if and $v.moveTo $v.secrets.DATABASE_URL -}}
  {{- fail "moveTo starts from SQLite; remove it when you set secrets.DATABASE_URL" -}}
{{- end -}}
{{- if eq (empty $v.policy) (empty $v.existingPolicy) -}}
  {{- fail "set either policy, as with --set-file policy=rbac.yaml, or existingPolicy" -}}
{{- end -}}
{{- if contains "\x00" $v.policy -}}
  {{- fail "the policy is not UTF-8, which a ConfigMap needs; save it as that" -}}
{{- end -}}
{{- if and $v.policy (not (contains ":" $v.policy)) -}}
  {{- fail "policy must be the content of the file, not its name; use --set-file policy=rbac.yaml" -}}
{{- end -}}
{{- range list "listen" "metrics_listen" "data_dir" "policy" -}}
  {{- if hasKey $v.config . }}{{ fail (printf "remove config.%s, which the chart sets" .) }}{{ end -}}
{{- end -}}
{{- include "rolecall.refuseSecrets" (dict "path" "" "settings" $v.config) -}}
{{- end }}

{{- define "rolecall.refuseSecrets" -}}
{{- range $key, $value := .settings -}}
  {{- $path := printf "%s%s" $.path $key -}}
  {{- if kindIs "map" $value -}}
    {{- include "rolecall.refuseSecrets" (dict "path" (printf "%s." $path) "settings" $value) -}}
  {{- else if and $value (regexMatch `^(database\.url|secret_key|previous_secret_keys)$|\.(password|client_secret|refresh_token)$` $path) -}}
    {{- fail (printf "config.%s would be readable in a ConfigMap; use secrets.%s" $path ($path | upper | replace "." "_")) -}}
  {{- end -}}
{{- end -}}
{{- end }}
