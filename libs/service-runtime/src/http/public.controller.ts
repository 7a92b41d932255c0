import { Controller, Get, Inject, Res } from '@nestjs/common';
import { HealthCheckService, HealthIndicatorService } from '@nestjs/terminus';
import type { FastifyReply } from 'fastify';
import { ASYNCAPI_PATH, asyncApiDocument, OPENAPI_PATH, openApiDocument } from '#libs/contracts';
import { Runtime } from '../runtime';

let openApi: object | undefined;
let asyncApi: object | undefined;

/** The only routes that take no token: probes, and the descriptions of the API. */
@Controller()
export class PublicController {
  constructor(
    @Inject(Runtime) private readonly runtime: Runtime,
    @Inject(HealthCheckService) private readonly health: HealthCheckService,
    @Inject(HealthIndicatorService) private readonly indicators: HealthIndicatorService,
  ) {}

  @Get('/health/live')
  live(): object {
    return { status: 'ok', service: this.runtime.service.name };
  }

  /** Only the database counts. Without Kafka, Redis or its peers a service must still take alarms. */
  @Get('/health/ready')
  async ready(@Res() reply: FastifyReply): Promise<void> {
    const database = async () => {
      const indicator = this.indicators.check('database');
      return this.runtime.engine.store.head().then(
        () => indicator.up(),
        () => indicator.down(),
      );
    };
    await this.health.check([database]).then(
      (result) => reply.send(result),
      () => reply.code(503).send({ status: 'error', error: { database: { status: 'down' } } }),
    );
  }

  @Get(OPENAPI_PATH)
  openApi(): object {
    return (openApi ??= openApiDocument());
  }

  @Get(ASYNCAPI_PATH)
  asyncApi(): object {
    return (asyncApi ??= asyncApiDocument());
  }
}
