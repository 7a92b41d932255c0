import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The tables that cannot be rebuilt. Released migrations are never edited. */
export class CreateEventStore implements MigrationInterface {
  readonly name = 'CreateEventStore1797811200000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE events (
        sequence bigint PRIMARY KEY,
        source text NOT NULL,
        position bigint NOT NULL,
        realm text NOT NULL,
        stream text NOT NULL,
        version integer NOT NULL,
        type text NOT NULL,
        body text NOT NULL,
        CONSTRAINT one_event_a_position UNIQUE (source, position),
        CONSTRAINT one_event_a_version UNIQUE (source, realm, stream, version)
      );

      CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS
        $$ BEGIN RAISE 'events are never changed or deleted'; END $$;
      CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON events
        FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

      CREATE TABLE log_head (
        only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
        sequence bigint NOT NULL,
        position bigint NOT NULL
      );
      INSERT INTO log_head VALUES (true, 0, 0);

      CREATE TABLE relay (
        only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
        position bigint NOT NULL
      );
      INSERT INTO relay VALUES (true, 0)`);

    for (const table of ['inbox', 'parked', 'idempotency']) {
      await runner.query(`
        CREATE TABLE ${table} (
          realm text NOT NULL,
          key text NOT NULL,
          sort text COLLATE "C" NOT NULL,
          tags text[] NOT NULL,
          doc json NOT NULL,
          PRIMARY KEY (realm, key)
        )`);
    }
  }

  down(): Promise<void> {
    return Promise.reject(new Error('The event store is never dropped by a migration'));
  }
}

export const DURABLE_TABLES = ['inbox', 'parked', 'idempotency'];
