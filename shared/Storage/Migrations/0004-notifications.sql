-- Whether the study's file was absent when Ingest last looked.
alter table schedules add column missing boolean not null default false;

-- When the schedule was first seen.
alter table schedules add column since timestamptz;
update schedules set since = settled;

-- The path of the schedule that started the run, if one did.
alter table runs add column schedule text;
update runs set schedule = (select min(path) from schedules where last_run_id = runs.id)
where id in (select last_run_id from schedules);
create index runs_by_schedule on runs (schedule, started) where schedule is not null;

-- The outbox for people. A row commits with its tick, waits for the tick's run to end, and is deleted once it is sent.
create table notifications (
  id text primary key,
  path text not null,
  study text not null,
  tick timestamptz not null,
  -- Null if the tick was refused.
  run_id text references runs (id),
  problems text not null,
  attempts integer not null default 0,
  due double precision not null default 0
);
