import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateDeliveryTries implements MigrationInterface {
  readonly name = 'CreateDeliveryTries1797840000000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE delivery_tries (
        realm text NOT NULL,
        key text NOT NULL,
        sort text COLLATE "C" NOT NULL,
        tags text[] NOT NULL,
        doc json NOT NULL,
        PRIMARY KEY (realm, key)
      )`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE delivery_tries');
  }
}
