# It needs KEDA, your own PostgreSQL and RabbitMQ, and a secret named hivpipe. See docs/operations.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: hivpipe
resources:
  - roles.yaml
  - scaling.yaml
patches:
  - path: every-role.yaml
    target:
      kind: Deployment
images:
  - name: hivpipe
    newName: registry.example/hivpipe
    newTag: 0.2.0
