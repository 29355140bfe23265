# docs/operate/kubernetes.md shows whole examples.

# Required. No image is published: build one from the Dockerfile and push it to your registry.
image:
  repository: ""
  tag: ""
  pullPolicy: IfNotPresent
imagePullSecrets: []

# More than one needs PostgreSQL. 0 stops the daemon.
replicas: 1

# The content of config.yaml, without secrets. A change restarts the pods.
# The chart itself sets listen, metrics_listen, data_dir and policy.
config:
  public_url: ""  # required
  log:
    format: json

# The content of rbac.yaml, as in --set-file policy=rbac.yaml. A change needs no restart.
policy: ""
# Instead of policy, the name of a ConfigMap of yours with the key rbac.yaml.
existingPolicy: ""

# Settings from Secrets that exist already, each under its variable's name without ROLECALL_.
# SECRET_KEY is required. With DATABASE_URL the data is in PostgreSQL, and otherwise in SQLite on a volume.
secrets: {}
#   SECRET_KEY: {name: rolecall, key: secret-key}
#   DATABASE_URL: {name: rolecall, key: database-url}
#   MAIL_SMTP_PASSWORD: {name: smtp, key: password}

# The volume for SQLite. It must be a block device, not a network file system, and outlives the release.
persistence:
  size: 2Gi
  storageClass: ""
  existingClaim: ""

# A Secret with the URL of an empty PostgreSQL database. This stops the daemon, and runs `rolecall move` as a Job.
moveTo: {}
#   name: rolecall
#   key: database-url

service:
  type: ClusterIP
  port: 80
  annotations: {}

# For the host and path of config.public_url.
ingress:
  enabled: false
  className: ""
  tlsSecret: ""
  annotations: {}

# It applies when there is more than one replica.
disruptionBudget:
  enabled: true
  maxUnavailable: 1

# These two need the Prometheus Operator. The labels are those that your Prometheus selects by.
serviceMonitor:
  enabled: false
  interval: 30s
  labels: {}
alerts:
  enabled: false
  labels: {}

# A ConfigMap for Grafana's dashboard sidecar.
dashboard:
  enabled: false
  labels:
    grafana_dashboard: "1"

resources:
  requests:
    cpu: 100m
    memory: 512Mi

podSecurityContext:
  runAsNonRoot: true
  runAsUser: 65532
  runAsGroup: 65532
  fsGroup: 65532
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile:
    type: RuntimeDefault

# These go into the pod as they are.
podAnnotations: {}
podLabels: {}
serviceAccountName: ""
priorityClassName: ""
nodeSelector: {}
tolerations: []
# The default prefers a different node for each replica.
affinity: {}
extraEnv: []
extraVolumes: []
extraVolumeMounts: []
