FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY . .
RUN npm ci --ignore-scripts && npm run build && npm prune --omit=dev --ignore-scripts

FROM node:24-bookworm-slim
RUN apt-get update \
  && apt-get install --yes --no-install-recommends chromium fonts-liberation fonts-noto-core fonts-noto-cjk tini \
  && rm -rf /var/lib/apt/lists/* \
  && install -d -o node /data
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
ENV CHARTFERRY_HOST=0.0.0.0 CHARTFERRY_DATA_DIR=/data
USER node
VOLUME /data
EXPOSE 7420
ENTRYPOINT ["tini", "--", "node", "dist/chartferry.js"]
CMD ["serve"]
