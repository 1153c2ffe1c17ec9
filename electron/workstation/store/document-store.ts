import type { Database } from './database';

/** Named JSON documents of one kind, such as saved plans. Each is read through its schema, which fills in newer settings. */
export class DocumentStore<Document> {
  constructor(
    private readonly database: Database,
    private readonly kind: string,
    private readonly parse: (value: unknown) => Document,
  ) {}

  all(): { name: string; document: Document }[] {
    return this.database
      .all<{ name: string; body: string }>('SELECT name, body FROM documents WHERE kind = ? ORDER BY name', this.kind)
      .map(({ name, body }) => ({ name, document: this.parse(JSON.parse(body)) }));
  }

  get(name: string): Document | null {
    const sql = 'SELECT body FROM documents WHERE kind = ? AND name = ?';
    const row = this.database.first<{ body: string }>(sql, this.kind, name);
    return row ? this.parse(JSON.parse(row.body)) : null;
  }

  save(name: string, document: Document): void {
    this.database.run('INSERT OR REPLACE INTO documents VALUES (?, ?, ?)', this.kind, name, JSON.stringify(document));
  }

  remove(name: string): void {
    this.database.run('DELETE FROM documents WHERE kind = ? AND name = ?', this.kind, name);
  }
}
