# Once, to make the venue and get the operator's key:  docker compose run --rm venue init
# Then:                                                docker compose up -d
# The ports are published on this machine's loopback only, which is why cleartext is allowed. docs/operations.md adds TLS.
services:
  venue:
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

volumes:
  venue:
  prometheus:
