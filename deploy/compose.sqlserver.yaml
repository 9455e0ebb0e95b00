# ACCEPT_EULA=Y DATABASE_PASSWORD=… docker compose --file deploy/compose.sqlserver.yaml up
# The portal's log has the first passwords. Without --data in its command, an empty database gets the demo.
name: indexportal
services:
  database:
    image: mcr.microsoft.com/mssql/server:2022-latest
    environment:
      ACCEPT_EULA: ${ACCEPT_EULA:?Set it to Y if you accept the licence of SQL Server.}
      # The Developer edition is not licensed for production.
      MSSQL_PID: ${MSSQL_PID:-Developer}
      MSSQL_SA_PASSWORD: ${DATABASE_PASSWORD:?Choose a password of eight or more letters, capitals and digits.}
    volumes: [database:/var/opt/mssql]
    healthcheck:
      test: [CMD-SHELL, 'SQLCMDPASSWORD="$$MSSQL_SA_PASSWORD" /opt/mssql-tools18/bin/sqlcmd -C -U sa -Q "SELECT 1"']
      interval: 5s
      retries: 40
    restart: unless-stopped
  portal:
    build: {context: .., dockerfile: deploy/Dockerfile}
    command: [serve]
    environment:
      IndexPortal__Database__Provider: SqlServer
      # The server's certificate is its own, and only this network reaches it.
      IndexPortal__Database__ConnectionString: Server=database;Database=indexportal;User Id=sa;Password=${DATABASE_PASSWORD};TrustServerCertificate=true
      DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: "false"
    ports: ["127.0.0.1:5080:5080"]
    volumes: [home:/home/indexportal]
    depends_on: {database: {condition: service_healthy}}
    stop_grace_period: 45s
    restart: unless-stopped
volumes:
  database:
  home:
