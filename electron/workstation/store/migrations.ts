/**
 * The schema, as the steps that build it. A database's `user_version` is the number of steps that it has had.
 * A released step never changes: add a new one, and a fixture of the old version under test/fixtures.
 */
export const MIGRATIONS = [
  `CREATE TABLE campaigns (
     id TEXT PRIMARY KEY,
     created_at TEXT NOT NULL,
     status TEXT NOT NULL,
     simulated INTEGER NOT NULL,
     error TEXT,
     plan TEXT NOT NULL,
     bench TEXT NOT NULL,
     steps TEXT NOT NULL
   );
   CREATE TABLE measurements (
     id INTEGER PRIMARY KEY,
     campaign_id TEXT NOT NULL REFERENCES campaigns,
     step_index INTEGER NOT NULL,
     status TEXT NOT NULL,
     ending TEXT,
     started_at TEXT NOT NULL,
     snapshot TEXT NOT NULL
   );
   CREATE INDEX measurements_by_campaign ON measurements (campaign_id);
   CREATE TABLE batches (
     measurement_id INTEGER NOT NULL REFERENCES measurements,
     sequence INTEGER NOT NULL,
     level_dbm REAL NOT NULL,
     subframes INTEGER NOT NULL,
     ack INTEGER NOT NULL,
     nack INTEGER NOT NULL,
     dtx INTEGER NOT NULL,
     position INTEGER,
     PRIMARY KEY (measurement_id, sequence)
   ) WITHOUT ROWID;
   CREATE TABLE log (
     id INTEGER PRIMARY KEY,
     campaign_id TEXT NOT NULL REFERENCES campaigns,
     at TEXT NOT NULL,
     severity TEXT NOT NULL,
     message TEXT NOT NULL
   );
   CREATE INDEX log_by_campaign ON log (campaign_id);
   CREATE TABLE arrangements (bench TEXT PRIMARY KEY, arrangement TEXT NOT NULL);`,

  `ALTER TABLE measurements ADD superseded INTEGER NOT NULL DEFAULT 0;
   ALTER TABLE measurements ADD verdict TEXT;
   CREATE TABLE history (
     id TEXT PRIMARY KEY REFERENCES campaigns,
     created_at TEXT NOT NULL,
     device_name TEXT NOT NULL,
     serial TEXT NOT NULL,
     firmware TEXT NOT NULL,
     operator TEXT NOT NULL,
     bands TEXT NOT NULL,
     step_count INTEGER NOT NULL,
     verdict TEXT,
     deleted_at TEXT
   );
   CREATE INDEX history_by_time ON history (created_at);
   INSERT INTO history
     SELECT id, created_at, plan ->> '$.device.name', plan ->> '$.device.serial', '', '', plan -> '$.bands',
            json_array_length(steps), NULL, NULL
     FROM campaigns;
   CREATE TABLE documents (kind TEXT NOT NULL, name TEXT NOT NULL, body TEXT NOT NULL, PRIMARY KEY (kind, name));`,

  `ALTER TABLE batches ADD purpose TEXT;
   ALTER TABLE batches ADD taken_at_ms INTEGER;
   ALTER TABLE batches ADD withdrawn INTEGER NOT NULL DEFAULT 0;
   ALTER TABLE campaigns ADD bench_time TEXT;
   ALTER TABLE batches ADD further TEXT;
   ALTER TABLE campaigns ADD reported_device TEXT;
   CREATE TABLE figures (
     measurement_id INTEGER NOT NULL REFERENCES measurements,
     number INTEGER NOT NULL,
     version TEXT NOT NULL,
     at TEXT,
     body BLOB NOT NULL,
     PRIMARY KEY (measurement_id, number)
   );
   CREATE TABLE reanalyses (
     campaign_id TEXT NOT NULL REFERENCES campaigns,
     number INTEGER NOT NULL,
     version TEXT NOT NULL,
     at TEXT NOT NULL,
     frequency_model TEXT NOT NULL,
     tis_bler REAL,
     previous_verdict TEXT,
     verdict TEXT,
     PRIMARY KEY (campaign_id, number)
   );
   ALTER TABLE measurements ADD is_due_again INTEGER NOT NULL DEFAULT 0;
   CREATE TABLE levels (measurement_id INTEGER PRIMARY KEY REFERENCES measurements, body TEXT NOT NULL);
   CREATE TABLE lots (
     name TEXT PRIMARY KEY,
     created_at TEXT NOT NULL,
     plan TEXT NOT NULL,
     bench_id TEXT,
     customer TEXT NOT NULL,
     order_number TEXT NOT NULL,
     device_count INTEGER
   );
   ALTER TABLE history ADD lot TEXT REFERENCES lots;
   ALTER TABLE history ADD imei TEXT;
   CREATE INDEX history_by_lot ON history (lot, created_at) WHERE lot IS NOT NULL;
   CREATE INDEX history_by_imei ON history (imei) WHERE imei IS NOT NULL;
   CREATE INDEX history_by_serial ON history (serial);
   CREATE TABLE serial_corrections (
     id INTEGER PRIMARY KEY,
     campaign_id TEXT NOT NULL REFERENCES campaigns,
     at TEXT NOT NULL,
     old_serial TEXT NOT NULL,
     new_serial TEXT NOT NULL,
     reason TEXT NOT NULL
   );
   CREATE TABLE reference_devices (serial TEXT PRIMARY KEY);
   UPDATE campaigns SET plan = json_set(plan, '$.frequencyModel', 'rounded') WHERE plan ->> '$.frequencyModel' IS NULL;
   UPDATE documents SET body = json_insert(body, '$.frequencyModel', 'rounded') WHERE kind = 'plan';`,
];
