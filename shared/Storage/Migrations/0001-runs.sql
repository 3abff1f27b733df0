-- One script serves SQLite and PostgreSQL: SQLite accepts these type names, and the one that differs is a variable.

create table runs (
  id text primary key,
  study text not null,
  round text not null,
  seed bigint not null,
  version text not null,
  trace_id text,
  state text not null,
  started timestamptz not null,
  finished timestamptz,
  withhold_below integer not null,
  flag_below integer not null,
  reuse boolean not null,
  -- Whose relay publishes the run's messages: 'served', or the id of one `hivpipe run` process.
  channel text not null
);
create index runs_by_round on runs (study, round, started);
create index runs_by_start on runs (started);

-- Typed inputs and maps, by the SHA-256 of their content. The only table that holds respondents' rows.
create table inputs (
  hash text primary key,
  content bytea not null
);

create table analyses (
  run_id text not null references runs (id),
  id text not null,
  ordinal integer not null,
  kind text not null,
  state text not null,
  error text,
  upstream text not null,
  shards integer not null,
  shards_done integer not null default 0,
  input_hash text not null,
  -- The same hash, until the round is forgotten.
  kept_input text references inputs (hash),
  map_hash text references inputs (hash),
  -- The hash of the input, the method's version and the upstream fingerprints.
  fingerprint text,
  -- The run whose result rows this analysis shows: its own, or an earlier one with the same fingerprint.
  computed_in text,
  outline text,
  provenance text not null,
  primary key (run_id, id)
);
create index analyses_by_fingerprint on analyses (fingerprint);
create index analyses_by_input on analyses (kept_input);

-- Work in hand. An analysis's jobs are deleted when it ends. Shard -1 is the job that gives its result.
create table jobs (
  run_id text not null,
  analysis_id text not null,
  shard integer not null,
  state text not null default 'queued',
  claim text,
  interruptions integer not null default 0,
  queued timestamptz not null,
  summary bytea,
  primary key (run_id, analysis_id, shard),
  foreign key (run_id, analysis_id) references analyses (run_id, id)
);

create table outbox (
  id $identity$,
  channel text not null,
  message text not null,
  run_id text not null,
  analysis_id text not null,
  shard integer not null,
  trace_parent text
);
create index outbox_by_channel on outbox (channel, id);

create table schedules (
  path text primary key,
  study text not null,
  cron text not null,
  time_zone text not null,
  -- Every tick up to this moment has been dealt with.
  settled timestamptz not null,
  last_tick timestamptz,
  last_run_id text references runs (id),
  problems text not null
);
