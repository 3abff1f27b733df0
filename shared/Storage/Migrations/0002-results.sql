-- A table for each row record in Contracts/Results, and a view that puts its rows under every run that shows them.

create view finished_analyses as
select r.study, r.round, r.id as run_id, r.started, a.id as analysis_id, a.computed_in,
  r.state = 'succeeded' and not exists (
    select 1 from runs later
    where later.study = r.study and later.round = r.round and later.state = 'succeeded' and later.started > r.started
  ) as latest
from runs r join analyses a on a.run_id = r.id
where a.state = 'succeeded';

create table survey_estimates_rows (
  computed_in text, analysis_id text, ordinal bigint,
  level text, id text, n bigint, estimate double precision, se double precision, lower double precision,
  upper double precision, deff double precision, clusters bigint, n_kish double precision, note text,
  primary key (computed_in, analysis_id, ordinal)
);
create view survey_estimates as select study, round, run_id, started, latest, t.*
from finished_analyses join survey_estimates_rows t using (computed_in, analysis_id);

create table rr_estimates_rows (
  computed_in text, analysis_id text, ordinal bigint,
  level text, id text, n bigint, estimate double precision, se double precision, lower double precision,
  upper double precision, deff double precision, unbounded double precision, clusters bigint, n_kish double precision,
  noise_if_negative double precision, noise_if_positive double precision, note text,
  primary key (computed_in, analysis_id, ordinal)
);
create view rr_estimates as select study, round, run_id, started, latest, t.*
from finished_analyses join rr_estimates_rows t using (computed_in, analysis_id);

create table rr_devices_rows (
  computed_in text, analysis_id text, ordinal bigint,
  stratum text, device text, n bigint, yes bigint, lambda double precision, estimate double precision,
  primary key (computed_in, analysis_id, ordinal)
);
create view rr_devices as select study, round, run_id, started, latest, t.*
from finished_analyses join rr_devices_rows t using (computed_in, analysis_id);

create table rds_estimates_rows (
  computed_in text, analysis_id text, ordinal bigint,
  level text, id text, estimator text, n bigint, estimate double precision, se double precision,
  lower double precision, upper double precision, deff double precision, note text,
  primary key (computed_in, analysis_id, ordinal)
);
create view rds_estimates as select study, round, run_id, started, latest, t.*
from finished_analyses join rds_estimates_rows t using (computed_in, analysis_id);

create table rds_diagnostics_rows (
  computed_in text, analysis_id text, ordinal bigint,
  id text, name text, value double precision,
  primary key (computed_in, analysis_id, ordinal)
);
create view rds_diagnostics as select study, round, run_id, started, latest, t.*
from finished_analyses join rds_diagnostics_rows t using (computed_in, analysis_id);

create table rds_recruitment_rows (
  computed_in text, analysis_id text, ordinal bigint,
  id text, recruiter text, recruit text, count bigint, share double precision,
  primary key (computed_in, analysis_id, ordinal)
);
create view rds_recruitment as select study, round, run_id, started, latest, t.*
from finished_analyses join rds_recruitment_rows t using (computed_in, analysis_id);

create table rds_convergence_rows (
  computed_in text, analysis_id text, ordinal bigint,
  id text, wave bigint, n bigint, estimate double precision,
  primary key (computed_in, analysis_id, ordinal)
);
create view rds_convergence as select study, round, run_id, started, latest, t.*
from finished_analyses join rds_convergence_rows t using (computed_in, analysis_id);

create table rds_bottlenecks_rows (
  computed_in text, analysis_id text, ordinal bigint,
  id text, seed bigint, wave bigint, n bigint, estimate double precision,
  primary key (computed_in, analysis_id, ordinal)
);
create view rds_bottlenecks as select study, round, run_id, started, latest, t.*
from finished_analyses join rds_bottlenecks_rows t using (computed_in, analysis_id);

create table rds_chains_rows (
  computed_in text, analysis_id text, ordinal bigint,
  id text, seed bigint, people bigint, waves bigint, shape text,
  primary key (computed_in, analysis_id, ordinal)
);
create view rds_chains as select study, round, run_id, started, latest, t.*
from finished_analyses join rds_chains_rows t using (computed_in, analysis_id);

create table sweep_cells_rows (
  computed_in text, analysis_id text, ordinal bigint,
  population bigint, sample bigint, mean_degree double precision, prevalence double precision, weights text,
  allocation text, seeds bigint, coupons bigint, replacement boolean, degrees text, homophily double precision,
  misreporting text, estimator text, replicates bigint, truth double precision, bias double precision,
  bias_se double precision, mse double precision, mse_se double precision, min double precision, q1 double precision,
  median double precision, q3 double precision, max double precision, undefined bigint, reseeds double precision,
  coverage double precision, width double precision, deff double precision,
  primary key (computed_in, analysis_id, ordinal)
);
create view sweep_cells as select study, round, run_id, started, latest, t.*
from finished_analyses join sweep_cells_rows t using (computed_in, analysis_id);

create table sae_estimates_rows (
  computed_in text, analysis_id text, ordinal bigint,
  level text, id text, direct double precision, direct_se double precision, estimate double precision,
  se double precision, lower double precision, upper double precision, rse double precision, gamma double precision,
  eblup double precision, mse double precision, plhiv double precision, plhiv_lower double precision,
  plhiv_upper double precision, n double precision, direct_lower double precision, direct_upper double precision,
  residual double precision, precision_gain double precision, note text,
  primary key (computed_in, analysis_id, ordinal)
);
create view sae_estimates as select study, round, run_id, started, latest, t.*
from finished_analyses join sae_estimates_rows t using (computed_in, analysis_id);

create table sae_coefficients_rows (
  computed_in text, analysis_id text, ordinal bigint,
  term text, estimate double precision, se double precision, p double precision,
  primary key (computed_in, analysis_id, ordinal)
);
create view sae_coefficients as select study, round, run_id, started, latest, t.*
from finished_analyses join sae_coefficients_rows t using (computed_in, analysis_id);

create table sae_fit_rows (
  computed_in text, analysis_id text, ordinal bigint,
  name text, value double precision,
  primary key (computed_in, analysis_id, ordinal)
);
create view sae_fit as select study, round, run_id, started, latest, t.*
from finished_analyses join sae_fit_rows t using (computed_in, analysis_id);

create table sae_candidates_rows (
  computed_in text, analysis_id text, ordinal bigint,
  model text, loglik double precision, aic double precision, bic double precision, chosen boolean, covariates text,
  effects text, note text,
  primary key (computed_in, analysis_id, ordinal)
);
create view sae_candidates as select study, round, run_id, started, latest, t.*
from finished_analyses join sae_candidates_rows t using (computed_in, analysis_id);

create table sae_diagnostics_rows (
  computed_in text, analysis_id text, ordinal bigint,
  name text, value double precision,
  primary key (computed_in, analysis_id, ordinal)
);
create view sae_diagnostics as select study, round, run_id, started, latest, t.*
from finished_analyses join sae_diagnostics_rows t using (computed_in, analysis_id);
