apiVersion: v2
name: rolecall
description: A multi-tenant authentication and RBAC daemon
type: application
version: 0.1.0
# The image has no shell, so the pause before a stop is Kubernetes' own sleep action.
kubeVersion: ">=1.30.0-0"
