-- The tables of population sizes.

create table size_sizes_rows (
  computed_in text, analysis_id text, ordinal bigint,
  id text, method text, estimate double precision, lower double precision, upper double precision,
  plhiv double precision, plhiv_lower double precision, plhiv_upper double precision, note text, name text, n bigint,
  primary key (computed_in, analysis_id, ordinal)
);
create view size_sizes as select study, round, run_id, started, latest, t.*
from finished_analyses join size_sizes_rows t using (computed_in, analysis_id);

create table size_estimates_rows (
  computed_in text, analysis_id text, ordinal bigint,
  level text, id text, estimate double precision, lower double precision, upper double precision,
  plhiv double precision, plhiv_lower double precision, plhiv_upper double precision, note text, name text, n bigint,
  primary key (computed_in, analysis_id, ordinal)
);
create view size_estimates as select study, round, run_id, started, latest, t.*
from finished_analyses join size_estimates_rows t using (computed_in, analysis_id);

create table size_captures_rows (
  computed_in text, analysis_id text, ordinal bigint,
  id text, model text, estimate double precision, se double precision, lower double precision, upper double precision,
  deviance double precision, aic double precision, chosen boolean, seen bigint, note text,
  primary key (computed_in, analysis_id, ordinal)
);
create view size_captures as select study, round, run_id, started, latest, t.*
from finished_analyses join size_captures_rows t using (computed_in, analysis_id);
