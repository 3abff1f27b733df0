-- Estimates by group and indicator. A view is extended in place, so that its grants and the views built on it stay.

alter table survey_estimates_rows add column name text;
alter table survey_estimates_rows add column weighted_n double precision;
$extend_view$ survey_estimates as select study, round, run_id, started, latest, t.*
from finished_analyses join survey_estimates_rows t using (computed_in, analysis_id);

alter table rr_estimates_rows add column name text;
alter table rr_estimates_rows add column weighted_n double precision;
$extend_view$ rr_estimates as select study, round, run_id, started, latest, t.*
from finished_analyses join rr_estimates_rows t using (computed_in, analysis_id);

alter table rds_estimates_rows add column name text;
$extend_view$ rds_estimates as select study, round, run_id, started, latest, t.*
from finished_analyses join rds_estimates_rows t using (computed_in, analysis_id);

alter table sae_estimates_rows add column name text;
$extend_view$ sae_estimates as select study, round, run_id, started, latest, t.*
from finished_analyses join sae_estimates_rows t using (computed_in, analysis_id);

create table survey_breakdown_rows (
  computed_in text, analysis_id text, ordinal bigint,
  indicator text, level text, id text, period double precision, groups json,
  n bigint, estimate double precision, se double precision, lower double precision, upper double precision,
  deff double precision, clusters bigint, n_kish double precision, note text, name text, weighted_n double precision,
  primary key (computed_in, analysis_id, ordinal)
);
create view survey_breakdown as select study, round, run_id, started, latest, t.*
from finished_analyses join survey_breakdown_rows t using (computed_in, analysis_id);

create table rr_breakdown_rows (
  computed_in text, analysis_id text, ordinal bigint,
  indicator text, level text, id text, period double precision, groups json,
  n bigint, estimate double precision, se double precision, lower double precision, upper double precision,
  deff double precision, unbounded double precision, clusters bigint, n_kish double precision,
  noise_if_negative double precision, noise_if_positive double precision, note text, name text, weighted_n double precision,
  primary key (computed_in, analysis_id, ordinal)
);
create view rr_breakdown as select study, round, run_id, started, latest, t.*
from finished_analyses join rr_breakdown_rows t using (computed_in, analysis_id);

create table rds_breakdown_rows (
  computed_in text, analysis_id text, ordinal bigint,
  indicator text, level text, id text, period double precision, groups json,
  estimator text,
  n bigint, estimate double precision, se double precision, lower double precision, upper double precision,
  deff double precision, note text, name text,
  primary key (computed_in, analysis_id, ordinal)
);
create view rds_breakdown as select study, round, run_id, started, latest, t.*
from finished_analyses join rds_breakdown_rows t using (computed_in, analysis_id);

alter table analyses add column who text;
alter table analyses add column period double precision;
create view about as select f.study, f.round, f.run_id, f.started, f.latest, f.analysis_id, a.kind, a.who, a.period
from finished_analyses f join analyses a on a.run_id = f.run_id and a.id = f.analysis_id;
