-- Incidence, and small-area models by group and across periods.

create table survey_incidence_rows (
  computed_in text, analysis_id text, ordinal bigint,
  indicator text, level text, id text, period double precision, groups json,
  estimate double precision, se double precision, lower double precision, upper double precision, note text, tested bigint,
  primary key (computed_in, analysis_id, ordinal)
);
create view survey_incidence as select study, round, run_id, started, latest, t.*
from finished_analyses join survey_incidence_rows t using (computed_in, analysis_id);

alter table sae_estimates_rows add column population double precision;
alter table sae_estimates_rows add column count double precision;
alter table sae_estimates_rows add column count_lower double precision;
alter table sae_estimates_rows add column count_upper double precision;
alter table sae_estimates_rows add column remainder double precision;
alter table sae_estimates_rows add column remainder_lower double precision;
alter table sae_estimates_rows add column remainder_upper double precision;
$extend_view$ sae_estimates as select study, round, run_id, started, latest, t.*
from finished_analyses join sae_estimates_rows t using (computed_in, analysis_id);

create table sae_breakdown_rows (
  computed_in text, analysis_id text, ordinal bigint,
  indicator text, level text, id text, period double precision, groups json,
  direct double precision, direct_se double precision, estimate double precision, se double precision,
  lower double precision, upper double precision, rse double precision, gamma double precision, eblup double precision,
  mse double precision, plhiv double precision, plhiv_lower double precision, plhiv_upper double precision,
  n double precision, direct_lower double precision, direct_upper double precision, residual double precision,
  precision_gain double precision, note text, name text, population double precision,
  count double precision, count_lower double precision, count_upper double precision,
  remainder double precision, remainder_lower double precision, remainder_upper double precision,
  primary key (computed_in, analysis_id, ordinal)
);
create view sae_breakdown as select study, round, run_id, started, latest, t.*
from finished_analyses join sae_breakdown_rows t using (computed_in, analysis_id);

create table sae_changes_rows (
  computed_in text, analysis_id text, ordinal bigint,
  indicator text, level text, id text, period double precision, groups json,
  since double precision, difference double precision, lower double precision, upper double precision,
  p_decrease double precision,
  primary key (computed_in, analysis_id, ordinal)
);
create view sae_changes as select study, round, run_id, started, latest, t.*
from finished_analyses join sae_changes_rows t using (computed_in, analysis_id);

create table sae_exceedance_rows (
  computed_in text, analysis_id text, ordinal bigint,
  indicator text, level text, id text, period double precision, groups json,
  threshold double precision, probability double precision,
  primary key (computed_in, analysis_id, ordinal)
);
create view sae_exceedance as select study, round, run_id, started, latest, t.*
from finished_analyses join sae_exceedance_rows t using (computed_in, analysis_id);

create table sae_terms_rows (
  computed_in text, analysis_id text, ordinal bigint,
  term text, sd double precision, lower double precision, upper double precision,
  primary key (computed_in, analysis_id, ordinal)
);
create view sae_terms as select study, round, run_id, started, latest, t.*
from finished_analyses join sae_terms_rows t using (computed_in, analysis_id);
