import type { Instant } from '#libs/contracts';
import type { DocumentReader, Query, ReadModel } from './read-model';
import type { Aggregate, Reader } from './rules';

export class RealmReader implements Reader {
  constructor(
    private readonly reader: DocumentReader,
    readonly realm: string,
    readonly now: Instant,
  ) {}

  get<Doc>(model: ReadModel<Doc>, key: string): Promise<Doc | undefined> {
    return this.reader.get(model, key);
  }

  find<Doc>(model: ReadModel<Doc>, query?: Query): Promise<Doc[]> {
    return this.reader.find(model, query);
  }

  async load<State>(of: Aggregate<State>, id: string): Promise<State | undefined> {
    return (await this.get(of.model, id))?.state;
  }

  async search<State>(of: Aggregate<State>, query: Query): Promise<State[]> {
    return (await this.find(of.model, query)).map((snapshot) => snapshot.state);
  }
}
