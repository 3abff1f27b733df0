-- When a job is next looked into, in seconds since 1970 by the database's clock: its lease's end, or its message's.
alter table jobs add column due double precision not null default 0;
-- Whether its worker has missed a renewal already.
alter table jobs add column doubted boolean not null default false;

create index runs_unfinished on runs (channel) where state = 'running';
