# Build from the top of the checkout: docker build -f deploy/Dockerfile -t medip .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Medip.Cli -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
# A new volume takes its owner from this folder.
RUN install -d -m 700 -o "$APP_UID" -g "$APP_UID" /var/lib/medip
USER $APP_UID
ENV MEDIP_DATA=/var/lib/medip
VOLUME /var/lib/medip
EXPOSE 7400 7401
ENTRYPOINT ["dotnet", "/app/medip.dll"]
CMD ["serve"]
