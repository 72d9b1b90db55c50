# Once, to make the venue and get the operator's key:  docker compose run --rm venue init
# Then:                                                docker compose up -d
# The ports are published on this machine's loopback only, which is why cleartext is allowed. docs/operations.md adds TLS.
# docs/cluster.md says how to run the cluster profile instead.
x-etcd: &etcd
  image: quay.io/coreos/etcd:v3.4.23
  profiles: [cluster]
  networks: [etcd]
  restart: unless-stopped

x-etcd-settings: &etcd-settings
  ETCD_DATA_DIR: /var/lib/etcd
  ETCD_HEARTBEAT_INTERVAL: "50"
  ETCD_ELECTION_TIMEOUT: "500"
  ETCD_LISTEN_CLIENT_URLS: http://0.0.0.0:2379
  ETCD_LISTEN_PEER_URLS: http://0.0.0.0:2380
  ETCD_INITIAL_CLUSTER: etcd-1=http://etcd-1:2380,etcd-2=http://etcd-2:2380,etcd-3=http://etcd-3:2380

x-member-settings: &member-settings
  MEDIP_ETCD: http://etcd-1:2379,http://etcd-2:2379,http://etcd-3:2379
  # Taken from your environment or from .env. A member does not start without it.
  MEDIP_PEER_KEY:

services:
  venue: &venue
    build:
      context: .
      dockerfile: deploy/Dockerfile
    image: medip
    command: ["serve", "--listen", "0.0.0.0:7400", "--monitor", "0.0.0.0:7401", "--allow-cleartext"]
    ports:
      - "127.0.0.1:7400:7400"
    volumes:
      - venue:/var/lib/medip
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    restart: unless-stopped
    stop_grace_period: 40s

  prometheus:
    image: prom/prometheus:v2.53.0
    ports:
      - "127.0.0.1:9090:9090"
    volumes:
      - ./deploy/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./deploy/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus
    restart: unless-stopped

  member-a:
    <<: *venue
    profiles: [cluster]
    depends_on: [etcd-1, etcd-2, etcd-3]
    networks: [default, etcd]
    environment:
      <<: *member-settings
      MEDIP_ADVERTISE: http://member-a:7400
    ports:
      - "127.0.0.1:7410:7400"
    volumes:
      - member-a:/var/lib/medip

  member-b:
    <<: *venue
    profiles: [cluster]
    depends_on: [etcd-1, etcd-2, etcd-3]
    networks: [default, etcd]
    environment:
      <<: *member-settings
      MEDIP_ADVERTISE: http://member-b:7400
    ports:
      - "127.0.0.1:7411:7400"
    volumes:
      - member-b:/var/lib/medip

  etcd-1:
    <<: *etcd
    environment:
      <<: *etcd-settings
      ETCD_NAME: etcd-1
      ETCD_ADVERTISE_CLIENT_URLS: http://etcd-1:2379
      ETCD_INITIAL_ADVERTISE_PEER_URLS: http://etcd-1:2380
    volumes:
      - etcd-1:/var/lib/etcd

  etcd-2:
    <<: *etcd
    environment:
      <<: *etcd-settings
      ETCD_NAME: etcd-2
      ETCD_ADVERTISE_CLIENT_URLS: http://etcd-2:2379
      ETCD_INITIAL_ADVERTISE_PEER_URLS: http://etcd-2:2380
    volumes:
      - etcd-2:/var/lib/etcd

  etcd-3:
    <<: *etcd
    environment:
      <<: *etcd-settings
      ETCD_NAME: etcd-3
      ETCD_ADVERTISE_CLIENT_URLS: http://etcd-3:2379
      ETCD_INITIAL_ADVERTISE_PEER_URLS: http://etcd-3:2380
    volumes:
      - etcd-3:/var/lib/etcd

networks:
  # etcd asks for no password here, so only the members can reach it.
  etcd:
    internal: true

volumes:
  venue:
  prometheus:
  member-a:
  member-b:
  etcd-1:
  etcd-2:
  etcd-3:
