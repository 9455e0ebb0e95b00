# DATABASE_PASSWORD=… docker compose --file deploy/compose.postgresql.yaml up
# The portal's log has the first passwords. Without --data in its command, an empty database gets the demo.
name: indexportal
services:
  database:
    image: postgres:17
    environment:
      POSTGRES_USER: indexportal
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?Choose a password for the database.}
    volumes: [database:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, indexportal]
      interval: 5s
      retries: 20
    restart: unless-stopped
  portal:
    build: {context: .., dockerfile: deploy/Dockerfile}
    command: [serve]
    environment:
      IndexPortal__Database__Provider: PostgreSql
      IndexPortal__Database__ConnectionString: Host=database;Database=indexportal;Username=indexportal;Password=${DATABASE_PASSWORD}
    ports: ["127.0.0.1:5080:5080"]
    volumes: [home:/home/indexportal]
    depends_on: {database: {condition: service_healthy}}
    stop_grace_period: 45s
    restart: unless-stopped
volumes:
  database:
  home:
