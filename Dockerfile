# One image for the five services, the canary and the jobs. See docs/deploying.md.
FROM node:24.21.0-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build

# The optional ones are a second Node, and the Postgres that only `signal1 up` uses.
FROM node:24.21.0-bookworm-slim AS dependencies
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --omit=dev --omit=optional --ignore-scripts

FROM node:24.21.0-bookworm-slim
WORKDIR /app
COPY --from=dependencies /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY package.json ./
COPY bin bin
COPY tools tools
COPY packs packs
COPY drills drills
COPY examples examples
# A new volume takes the owner of the folder that it covers.
RUN install -d -o 1000 -g 1000 /var/lib/signal1/keys /var/lib/signal1/checkpoints /var/lib/signal1/backups
ENV PATH=/app/bin:$PATH \
    NODE_ENV=production \
    NODE_OPTIONS=--max-semi-space-size=8 \
    MALLOC_ARENA_MAX=2 \
    SIGNAL1_ENV=production \
    SIGNAL1_HOST=0.0.0.0 \
    SIGNAL1_PORT=8080 \
    SIGNAL1_METRICS_PORT=9464
# By number, so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 8080 9464
CMD ["signal1", "--help"]
