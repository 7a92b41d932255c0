import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateFeedHeartbeats implements MigrationInterface {
  readonly name = 'CreateFeedHeartbeats1797838200000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query('CREATE TABLE feed_heartbeats (LIKE idempotency INCLUDING ALL)');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE feed_heartbeats');
  }
}
