# From the repository's root: docker build --file deploy/Dockerfile --tag indexportal .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/IndexPortal.App --output /app --use-current-runtime --self-contained false -p:PublishReadyToRun=true

# This image has the time zones that the calendars need, and the ICU that SQL Server's client needs.
FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN install --directory --owner $APP_UID --mode 700 /home/indexportal && ln --symbolic /app/indexportal /usr/local/bin/indexportal
USER $APP_UID
ENV INDEXPORTAL_HOME=/home/indexportal \
    ASPNETCORE_HTTP_PORTS= \
    ASPNETCORE_URLS=http://+:5080 \
    Logging__Console__FormatterName=json \
    Logging__LogLevel__IndexPortal=Information
VOLUME /home/indexportal
EXPOSE 5080
ENTRYPOINT ["indexportal"]
