# From the repository's root: docker build -f deploy/Dockerfile -t hivpipe .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish cli -c Release --use-current-runtime --no-self-contained -p:PublishReadyToRun=true -o /app

# Not a chiseled or Alpine image: area names need ICU, and schedules need the time zone database.
FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN ln -s /app/hivpipe /usr/local/bin/hivpipe && install -d -o "$APP_UID" -m 700 /data
USER $APP_UID
WORKDIR /data
ENV HIVPIPE_DATABASE=/data/hivpipe.db
EXPOSE 8080
ENTRYPOINT ["hivpipe"]
CMD ["serve", "--urls", "http://0.0.0.0:8080"]
