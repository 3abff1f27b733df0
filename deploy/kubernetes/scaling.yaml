# One RdsWorker for every 20 waiting shards, up to 20 workers.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: rds
spec:
  scaleTargetRef:
    name: rds
  # One always stays, for field samples and merges, which have queues of their own.
  minReplicaCount: 1
  maxReplicaCount: 20
  triggers:
    - type: rabbitmq
      metadata:
        protocol: amqp
        queueName: hivpipe-sweep-shards
        mode: QueueLength
        value: "20"
      authenticationRef:
        name: broker
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: broker
spec:
  secretTargetRef:
    - {parameter: host, name: hivpipe, key: HIVPIPE_BROKER}
