SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.analyses (
    run_id text NOT NULL,
    id text NOT NULL,
    ordinal integer NOT NULL,
    kind text NOT NULL,
    state text NOT NULL,
    error text,
    upstream text NOT NULL,
    shards integer NOT NULL,
    shards_done integer DEFAULT 0 NOT NULL,
    input_hash text NOT NULL,
    kept_input text,
    map_hash text,
    fingerprint text,
    computed_in text,
    outline text,
    provenance text NOT NULL
);
CREATE TABLE public.runs (
    id text NOT NULL,
    study text NOT NULL,
    round text NOT NULL,
    seed bigint NOT NULL,
    version text NOT NULL,
    trace_id text,
    state text NOT NULL,
    started timestamp with time zone NOT NULL,
    finished timestamp with time zone,
    withhold_below integer NOT NULL,
    flag_below integer NOT NULL,
    reuse boolean NOT NULL,
    channel text NOT NULL
);
CREATE VIEW public.finished_analyses AS
 SELECT r.study,
    r.round,
    r.id AS run_id,
    r.started,
    a.id AS analysis_id,
    a.computed_in,
    ((r.state = 'succeeded'::text) AND (NOT (EXISTS ( SELECT 1
           FROM public.runs later
          WHERE ((later.study = r.study) AND (later.round = r.round) AND (later.state = 'succeeded'::text) AND (later.started > r.started)))))) AS latest
   FROM (public.runs r
     JOIN public.analyses a ON ((a.run_id = r.id)))
  WHERE (a.state = 'succeeded'::text);
CREATE TABLE public.inputs (
    hash text NOT NULL,
    content bytea NOT NULL
);
CREATE TABLE public.jobs (
    run_id text NOT NULL,
    analysis_id text NOT NULL,
    shard integer NOT NULL,
    state text DEFAULT 'queued'::text NOT NULL,
    claim text,
    interruptions integer DEFAULT 0 NOT NULL,
    queued timestamp with time zone NOT NULL,
    summary bytea
);
CREATE TABLE public.outbox (
    id bigint NOT NULL,
    channel text NOT NULL,
    message text NOT NULL,
    run_id text NOT NULL,
    analysis_id text NOT NULL,
    shard integer NOT NULL,
    trace_parent text
);
ALTER TABLE public.outbox ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.outbox_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.rds_bottlenecks_rows (
    computed_in text NOT NULL,
    analysis_id text NOT NULL,
    ordinal bigint NOT NULL,
    id text,
    seed bigint,
    wave bigint,
    n bigint,
    estimate double precision
);
CREATE VIEW public.rds_bottlenecks AS
 SELECT finished_analyses.study,
    finished_analyses.round,
    finished_analyses.run_id,
    finished_analyses.started,
    finished_analyses.latest,
    t.computed_in,
    t.analysis_id,
    t.ordinal,
    t.id,
    t.seed,
    t.wave,
    t.n,
    t.estimate
   FROM (public.finished_analyses
     JOIN public.rds_bottlenecks_rows t USING (computed_in, analysis_id));
CREATE TABLE public.rds_chains_rows (
    computed_in text NOT NULL,
    analysis_id text NOT NULL,
    ordinal bigint NOT NULL,
    id text,
    seed bigint,
    people bigint,
    waves bigint,
    shape text
);
CREATE VIEW public.rds_chains AS
 SELECT finished_analyses.study,
    finished_analyses.round,
    finished_analyses.run_id,
    finished_analyses.started,
    finished_analyses.latest,
    t.computed_in,
    t.analysis_id,
    t.ordinal,
    t.id,
    t.seed,
    t.people,
    t.waves,
    t.shape
   FROM (public.finished_analyses
     JOIN public.rds_chains_rows t USING (computed_in, analysis_id));
CREATE TABLE public.rds_convergence_rows (
    computed_in text NOT NULL,
    analysis_id text NOT NULL,
    ordinal bigint NOT NULL,
    id text,
    wave bigint,
    n bigint,
    estimate double precision
);
CREATE VIEW public.rds_convergence AS
 SELECT finished_analyses.study,
    finished_analyses.round,
    finished_analyses.run_id,
    finished_analyses.started,
    finished_analyses.latest,
    t.computed_in,
    t.analysis_id,
    t.ordinal,
    t.id,
    t.wave,
    t.n,
    t.estimate
   FROM (public.finished_analyses
     JOIN public.rds_convergence_rows t USING (computed_in, analysis_id));
CREATE TABLE public.rds_diagnostics_rows (
    computed_in text NOT NULL,
    analysis_id text NOT NULL,
    ordinal bigint NOT NULL,
    id text,
    name text,
    value double precision
);
CREATE VIEW public.rds_diagnostics AS
 SELECT finished_analyses.study,
    finished_analyses.round,
    finished_analyses.run_id,
    finished_analyses.started,
    finished_analyses.latest,
    t.computed_in,
    t.analysis_id,
    t.ordinal,
    t.id,
    t.name,
    t.value
   FROM (public.finished_analyses
     JOIN public.rds_diagnostics_rows t USING (computed_in, analysis_id));
CREATE TABLE public.rds_estimates_rows (
    computed_in text NOT NULL,
    analysis_id text NOT NULL,
    ordinal bigint NOT NULL,
    level text,
    id text,
    estimator text,
    n bigint,
    estimate double precision,
    se double precision,
    lower double precision,
    upper double precision,
    deff double precision,
    note text
);
CREATE VIEW public.rds_estimates AS
 SELECT finished_analyses.study,
    finished_analyses.round,
    finished_analyses.run_id,
    finished_analyses.started,
    finished_analyses.latest,
    t.computed_in,
    t.analysis_id,
    t.ordinal,
    t.level,
    t.id,
    t.estimator,
    t.n,
    t.estimate,
    t.se,
    t.lower,
    t.upper,
    t.deff,
    t.note
   FROM (public.finished_analyses
     JOIN public.rds_estimates_rows t USING (computed_in, analysis_id));
CREATE TABLE public.rds_recruitment_rows (
    computed_in text NOT NULL,
    analysis_id text NOT NULL,
    ordinal bigint NOT NULL,
    id text,
    recruiter text,
    recruit text,
    count bigint,
    share double precision
);
CREATE VIEW public.rds_recruitment AS
 SELECT finished_analyses.study,
    finished_analyses.round,
    finished_analyses.run_id,
    finished_analyses.started,
    finished_analyses.latest,
    t.computed_in,
    t.analysis_id,
    t.ordinal,
    t.id,
    t.recruiter,
    t.recruit,
    t.count,
    t.share
   FROM (public.finished_analyses
     JOIN public.rds_recruitment_rows t USING (computed_in, analysis_id));
CREATE TABLE public.rr_devices_rows (
    computed_in text NOT NULL,
    analysis_id text NOT NULL,
    ordinal bigint NOT NULL,
    stratum text,
    device text,
    n bigint,
    yes bigint,
    lambda double precision,
    estimate double precision
);
CREATE VIEW public.rr_devices AS
 SELECT finished_analyses.study,
    finished_analyses.round,
    finished_analyses.run_id,
    finished_analyses.started,
    finished_analyses.latest,
    t.computed_in,
    t.analysis_id,
    t.ordinal,
    t.stratum,
    t.device,
    t.n,
    t.yes,
    t.lambda,
    t.estimate
   FROM (public.finished_analyses
     JOIN public.rr_devices_rows t USING (computed_in, analysis_id));
CREATE TABLE public.rr_estimates_rows (
    computed_in text NOT NULL,
    analysis_id text NOT NULL,
    ordinal bigint NOT NULL,
    level text,
    id text,
    n bigint,
    estimate double precision,
    se double precision,
    lower double precision,
    upper double precision,
    deff double precision,
    unbounded double precision,
    clusters bigint,
    n_kish double precision,
    noise_if_negative double precision,
    noise_if_positive double precision,
    note text
);
CREATE VIEW public.rr_estimates AS
 SELECT finished_analyses.study,
    finished_analyses.round,
    finished_analyses.run_id,
    finished_analyses.started,
    finished_analyses.latest,
    t.computed_in,
    t.analysis_id,
    t.ordinal,
    t.level,
    t.id,
    t.n,
    t.estimate,
    t.se,
    t.lower,
    t.upper,
    t.deff,
    t.unbounded,
    t.clusters,
    t.n_kish,
    t.noise_if_negative,
    t.noise_if_positive,
    t.note
   FROM (public.finished_analyses
     JOIN public.rr_estimates_rows t USING (computed_in, analysis_id));
CREATE TABLE public.sae_candidates_rows (
    computed_in text NOT NULL,
    analysis_id text NOT NULL,
    ordinal bigint NOT NULL,
    model text,
    loglik double precision,
    aic double precision,
    bic double precision,
    chosen boolean,
    covariates text,
    effects text,
    note text
);
CREATE VIEW public.sae_candidates AS
 SELECT finished_analyses.study,
    finished_analyses.round,
    finished_analyses.run_id,
    finished_analyses.started,
    finished_analyses.latest,
    t.computed_in,
    t.analysis_id,
    t.ordinal,
    t.model,
    t.loglik,
    t.aic,
    t.bic,
    t.chosen,
    t.covariates,
    t.effects,
    t.note
   FROM (public.finished_analyses
     JOIN public.sae_candidates_rows t USING (computed_in, analysis_id));
CREATE TABLE public.sae_coefficients_rows (
    computed_in text NOT NULL,
    analysis_id text NOT NULL,
    ordinal bigint NOT NULL,
    term text,
    estimate double precision,
    se double precision,
    p double precision
);
CREATE VIEW public.sae_coefficients AS
 SELECT finished_analyses.study,
    finished_analyses.round,
    finished_analyses.run_id,
    finished_analyses.started,
    finished_analyses.latest,
    t.computed_in,
    t.analysis_id,
    t.ordinal,
    t.term,
    t.estimate,
    t.se,
    t.p
   FROM (public.finished_analyses
     JOIN public.sae_coefficients_rows t USING (computed_in, analysis_id));
CREATE TABLE public.sae_diagnostics_rows (
    computed_in text NOT NULL,
    analysis_id text NOT NULL,
    ordinal bigint NOT NULL,
    name text,
    value double precision
);
CREATE VIEW public.sae_diagnostics AS
 SELECT finished_analyses.study,
    finished_analyses.round,
    finished_analyses.run_id,
    finished_analyses.started,
    finished_analyses.latest,
    t.computed_in,
    t.analysis_id,
    t.ordinal,
    t.name,
    t.value
   FROM (public.finished_analyses
     JOIN public.sae_diagnostics_rows t USING (computed_in, analysis_id));
CREATE TABLE public.sae_estimates_rows (
    computed_in text NOT NULL,
    analysis_id text NOT NULL,
    ordinal bigint NOT NULL,
    level text,
    id text,
    direct double precision,
    direct_se double precision,
    estimate double precision,
    se double precision,
    lower double precision,
    upper double precision,
    rse double precision,
    gamma double precision,
    eblup double precision,
    mse double precision,
    plhiv double precision,
    plhiv_lower double precision,
    plhiv_upper double precision,
    n double precision,
    direct_lower double precision,
    direct_upper double precision,
    residual double precision,
    precision_gain double precision,
    note text
);
CREATE VIEW public.sae_estimates AS
 SELECT finished_analyses.study,
    finished_analyses.round,
    finished_analyses.run_id,
    finished_analyses.started,
    finished_analyses.latest,
    t.computed_in,
    t.analysis_id,
    t.ordinal,
    t.level,
    t.id,
    t.direct,
    t.direct_se,
    t.estimate,
    t.se,
    t.lower,
    t.upper,
    t.rse,
    t.gamma,
    t.eblup,
    t.mse,
    t.plhiv,
    t.plhiv_lower,
    t.plhiv_upper,
    t.n,
    t.direct_lower,
    t.direct_upper,
    t.residual,
    t.precision_gain,
    t.note
   FROM (public.finished_analyses
     JOIN public.sae_estimates_rows t USING (computed_in, analysis_id));
CREATE TABLE public.sae_fit_rows (
    computed_in text NOT NULL,
    analysis_id text NOT NULL,
    ordinal bigint NOT NULL,
    name text,
    value double precision
);
CREATE VIEW public.sae_fit AS
 SELECT finished_analyses.study,
    finished_analyses.round,
    finished_analyses.run_id,
    finished_analyses.started,
    finished_analyses.latest,
    t.computed_in,
    t.analysis_id,
    t.ordinal,
    t.name,
    t.value
   FROM (public.finished_analyses
     JOIN public.sae_fit_rows t USING (computed_in, analysis_id));
CREATE TABLE public.schedules (
    path text NOT NULL,
    study text NOT NULL,
    cron text NOT NULL,
    time_zone text NOT NULL,
    settled timestamp with time zone NOT NULL,
    last_tick timestamp with time zone,
    last_run_id text,
    problems text NOT NULL
);
CREATE TABLE public.schemaversions (
    scriptname text NOT NULL,
    applied timestamp with time zone NOT NULL
);
CREATE TABLE public.survey_estimates_rows (
    computed_in text NOT NULL,
    analysis_id text NOT NULL,
    ordinal bigint NOT NULL,
    level text,
    id text,
    n bigint,
    estimate double precision,
    se double precision,
    lower double precision,
    upper double precision,
    deff double precision,
    clusters bigint,
    n_kish double precision,
    note text
);
CREATE VIEW public.survey_estimates AS
 SELECT finished_analyses.study,
    finished_analyses.round,
    finished_analyses.run_id,
    finished_analyses.started,
    finished_analyses.latest,
    t.computed_in,
    t.analysis_id,
    t.ordinal,
    t.level,
    t.id,
    t.n,
    t.estimate,
    t.se,
    t.lower,
    t.upper,
    t.deff,
    t.clusters,
    t.n_kish,
    t.note
   FROM (public.finished_analyses
     JOIN public.survey_estimates_rows t USING (computed_in, analysis_id));
CREATE TABLE public.sweep_cells_rows (
    computed_in text NOT NULL,
    analysis_id text NOT NULL,
    ordinal bigint NOT NULL,
    population bigint,
    sample bigint,
    mean_degree double precision,
    prevalence double precision,
    weights text,
    allocation text,
    seeds bigint,
    coupons bigint,
    replacement boolean,
    degrees text,
    homophily double precision,
    misreporting text,
    estimator text,
    replicates bigint,
    truth double precision,
    bias double precision,
    bias_se double precision,
    mse double precision,
    mse_se double precision,
    min double precision,
    q1 double precision,
    median double precision,
    q3 double precision,
    max double precision,
    undefined bigint,
    reseeds double precision,
    coverage double precision,
    width double precision,
    deff double precision
);
CREATE VIEW public.sweep_cells AS
 SELECT finished_analyses.study,
    finished_analyses.round,
    finished_analyses.run_id,
    finished_analyses.started,
    finished_analyses.latest,
    t.computed_in,
    t.analysis_id,
    t.ordinal,
    t.population,
    t.sample,
    t.mean_degree,
    t.prevalence,
    t.weights,
    t.allocation,
    t.seeds,
    t.coupons,
    t.replacement,
    t.degrees,
    t.homophily,
    t.misreporting,
    t.estimator,
    t.replicates,
    t.truth,
    t.bias,
    t.bias_se,
    t.mse,
    t.mse_se,
    t.min,
    t.q1,
    t.median,
    t.q3,
    t.max,
    t.undefined,
    t.reseeds,
    t.coverage,
    t.width,
    t.deff
   FROM (public.finished_analyses
     JOIN public.sweep_cells_rows t USING (computed_in, analysis_id));
INSERT INTO public.analyses VALUES ('8ed06b8d4d17', 'survey', 0, 'survey', 'succeeded', NULL, '', 0, 0, '2bc735ec369f094e6b30622b6557633815b31a6c631d8cfa4692b72cb5a9e66c', '2bc735ec369f094e6b30622b6557633815b31a6c631d8cfa4692b72cb5a9e66c', NULL, '036f615fccf2cb235f73e9abb1db9c4003f7b23fe233ae1d574a4aa43829c435', '8ed06b8d4d17', '{"tables":["estimates"],"warnings":[]}', '{"settings":{"area":"area","cluster":"cluster","confidence":"0.95","data":"people.csv","outcome":"outcome","stratum":"stratum","weight":"weight"},"files":[{"key":"data","file":"people.csv","sha256":"af04dea3c1e3d3ba7c7c45e1c8acb4799f92c110cddd68ec0f1372d023e260aa","rows_read":288,"rows_used":288,"left_out":{}}],"codes":[{"column":"outcome","code":"1","read_as":"positive","count":101},{"column":"outcome","code":"0","read_as":"negative","count":187}],"warnings":[],"area_names":null}');
INSERT INTO public.analyses VALUES ('8ed06b8d4d17', 'rds', 2, 'rds', 'succeeded', NULL, '', 0, 0, '810cd997178dead380f1806445ae41ebe1b25a11d3c687d3156698c13747c04a', '810cd997178dead380f1806445ae41ebe1b25a11d3c687d3156698c13747c04a', NULL, '7766d30839e7e87c1a7705ffd3eb87aaefcc1fdc5120702c6e8b0af009db76e9', '8ed06b8d4d17', '{"tables":["estimates","diagnostics","recruitment","convergence","bottlenecks","chains"],"warnings":[]}', '{"settings":{"confidence":"0.95","data":"sample.csv","degree":"degree","estimators":"rds-ii, gile-ss","id":"id","missing_degree":"max","outcome":"outcome","population":"400","recruiter":"recruiter","resamples":"1000"},"files":[{"key":"data","file":"sample.csv","sha256":"546156ea88bf65428162dbf0932a962e91770db386265eff62e436ba77c39265","rows_read":60,"rows_used":60,"left_out":{}}],"codes":[{"column":"outcome","code":"1","read_as":"positive","count":22},{"column":"outcome","code":"0","read_as":"negative","count":38}],"warnings":[],"area_names":null}');
INSERT INTO public.analyses VALUES ('8ed06b8d4d17', 'rr', 1, 'rr', 'succeeded', NULL, '', 0, 0, '3104f944fcf0890a3fcc392069b1e659951833c6cb18855edac65745bc17930d', '3104f944fcf0890a3fcc392069b1e659951833c6cb18855edac65745bc17930d', NULL, 'f58927147b915296028fc14e6a568211ad65674da3775bb8f2bca1335fea973a', '8ed06b8d4d17', '{"tables":["estimates","devices"],"warnings":[]}', '{"settings":{"answer":"answer","area":"area","cluster":"cluster","confidence":"0.95","data":"people.csv","design":"warner","p":"0.85","stratum":"stratum","weight":"weight"},"files":[{"key":"data","file":"people.csv","sha256":"af04dea3c1e3d3ba7c7c45e1c8acb4799f92c110cddd68ec0f1372d023e260aa","rows_read":288,"rows_used":288,"left_out":{}}],"codes":[{"column":"answer","code":"1","read_as":"positive","count":110},{"column":"answer","code":"0","read_as":"negative","count":178}],"warnings":[],"area_names":null}');
INSERT INTO public.analyses VALUES ('a793d9d3f3bf', 'survey', 0, 'survey', 'queued', NULL, '', 0, 0, '2bc735ec369f094e6b30622b6557633815b31a6c631d8cfa4692b72cb5a9e66c', '2bc735ec369f094e6b30622b6557633815b31a6c631d8cfa4692b72cb5a9e66c', NULL, NULL, NULL, NULL, '{"settings":{"area":"area","cluster":"cluster","confidence":"0.95","data":"people.csv","outcome":"outcome","stratum":"stratum","weight":"weight"},"files":[{"key":"data","file":"people.csv","sha256":"af04dea3c1e3d3ba7c7c45e1c8acb4799f92c110cddd68ec0f1372d023e260aa","rows_read":288,"rows_used":288,"left_out":{}}],"codes":[{"column":"outcome","code":"1","read_as":"positive","count":101},{"column":"outcome","code":"0","read_as":"negative","count":187}],"warnings":[],"area_names":null}');
INSERT INTO public.analyses VALUES ('8ed06b8d4d17', 'sweep', 3, 'sweep', 'succeeded', NULL, '', 3, 3, '88b75fd4d26812781a4ad08d23a4c5ab74d5099e6524381b06ae86f96f48a921', '88b75fd4d26812781a4ad08d23a4c5ab74d5099e6524381b06ae86f96f48a921', NULL, 'ee51704a47c1a48e944a4e5eaac30e424c677bf8ecc2d595bc9550c4235887fd', '8ed06b8d4d17', '{"tables":["cells"],"warnings":[]}', '{"settings":{"allocation":"degree","coupons":"1","coverage":"false","degrees":"poisson","estimators":"rds-ii, naive","homophily":"0","mean_degree":"10","misreporting":"none","population":"400","prevalence":"0.1, 0.2, 0.3","replacement":"true","replicates":"6000","sample":"100","seeds":"1","weights":"discrete(1)"},"files":[],"codes":[],"warnings":[],"area_names":null}');
INSERT INTO public.analyses VALUES ('a793d9d3f3bf', 'rr', 1, 'rr', 'queued', NULL, '', 0, 0, '3104f944fcf0890a3fcc392069b1e659951833c6cb18855edac65745bc17930d', '3104f944fcf0890a3fcc392069b1e659951833c6cb18855edac65745bc17930d', NULL, NULL, NULL, NULL, '{"settings":{"answer":"answer","area":"area","cluster":"cluster","confidence":"0.95","data":"people.csv","design":"warner","p":"0.85","stratum":"stratum","weight":"weight"},"files":[{"key":"data","file":"people.csv","sha256":"af04dea3c1e3d3ba7c7c45e1c8acb4799f92c110cddd68ec0f1372d023e260aa","rows_read":288,"rows_used":288,"left_out":{}}],"codes":[{"column":"answer","code":"1","read_as":"positive","count":110},{"column":"answer","code":"0","read_as":"negative","count":178}],"warnings":[],"area_names":null}');
INSERT INTO public.analyses VALUES ('8ed06b8d4d17', 'sae', 4, 'sae', 'succeeded', NULL, 'survey
rr', 0, 0, '5085e85ff286b6da6d72f3893d98d60a25aa1ea63a63c7803c9efb314003a426', '5085e85ff286b6da6d72f3893d98d60a25aa1ea63a63c7803c9efb314003a426', '8f1f2bf19dbda993cc969161ebf391b4fd22ffd658afc7a4a29215b085d68ce8', '8a207a9d873427e46d7f7a0743b99c665d958b5032cac1e1f720eafd4524e194', '8ed06b8d4d17', '{"tables":["estimates","coefficients","fit","diagnostics","candidates"],"warnings":[]}', '{"settings":{"area":"area","boundaries":"areas.geojson","boundary_id":"area","confidence":"0.95","data":"areas.csv","effects":"independent","from":"survey, rr","likelihood":"normal","method":"reml","parents":"zone","population":"population","transform":"logit"},"files":[{"key":"data","file":"areas.csv","sha256":"210b046aa762b64bdf6c5af079fb955cb2e60c853717db211f94129263dbab76","rows_read":8,"rows_used":8,"left_out":{}},{"key":"boundaries","file":"areas.geojson","sha256":"7e50ab93ab9b5dbca6202a76d7ca14c0cb743d03576d6d7c221eb6c65f04de27","rows_read":8,"rows_used":8,"left_out":{}}],"codes":[],"warnings":[],"area_names":null}');
INSERT INTO public.analyses VALUES ('a793d9d3f3bf', 'sweep', 3, 'sweep', 'running', NULL, '', 3, 1, '88b75fd4d26812781a4ad08d23a4c5ab74d5099e6524381b06ae86f96f48a921', '88b75fd4d26812781a4ad08d23a4c5ab74d5099e6524381b06ae86f96f48a921', NULL, 'ee51704a47c1a48e944a4e5eaac30e424c677bf8ecc2d595bc9550c4235887fd', NULL, NULL, '{"settings":{"allocation":"degree","coupons":"1","coverage":"false","degrees":"poisson","estimators":"rds-ii, naive","homophily":"0","mean_degree":"10","misreporting":"none","population":"400","prevalence":"0.1, 0.2, 0.3","replacement":"true","replicates":"6000","sample":"100","seeds":"1","weights":"discrete(1)"},"files":[],"codes":[],"warnings":[],"area_names":null}');
INSERT INTO public.analyses VALUES ('a793d9d3f3bf', 'sae', 4, 'sae', 'waiting', NULL, 'survey
rr', 0, 0, '5085e85ff286b6da6d72f3893d98d60a25aa1ea63a63c7803c9efb314003a426', '5085e85ff286b6da6d72f3893d98d60a25aa1ea63a63c7803c9efb314003a426', '8f1f2bf19dbda993cc969161ebf391b4fd22ffd658afc7a4a29215b085d68ce8', NULL, NULL, NULL, '{"settings":{"area":"area","boundaries":"areas.geojson","boundary_id":"area","confidence":"0.95","data":"areas.csv","effects":"independent","from":"survey, rr","likelihood":"normal","method":"reml","parents":"zone","population":"population","transform":"logit"},"files":[{"key":"data","file":"areas.csv","sha256":"210b046aa762b64bdf6c5af079fb955cb2e60c853717db211f94129263dbab76","rows_read":8,"rows_used":8,"left_out":{}},{"key":"boundaries","file":"areas.geojson","sha256":"7e50ab93ab9b5dbca6202a76d7ca14c0cb743d03576d6d7c221eb6c65f04de27","rows_read":8,"rows_used":8,"left_out":{}}],"codes":[],"warnings":[],"area_names":null}');
INSERT INTO public.analyses VALUES ('a793d9d3f3bf', 'rds', 2, 'rds', 'succeeded', NULL, '', 0, 0, '810cd997178dead380f1806445ae41ebe1b25a11d3c687d3156698c13747c04a', '810cd997178dead380f1806445ae41ebe1b25a11d3c687d3156698c13747c04a', NULL, '7766d30839e7e87c1a7705ffd3eb87aaefcc1fdc5120702c6e8b0af009db76e9', 'a793d9d3f3bf', '{"tables":["estimates","diagnostics","recruitment","convergence","bottlenecks","chains"],"warnings":[]}', '{"settings":{"confidence":"0.95","data":"sample.csv","degree":"degree","estimators":"rds-ii, gile-ss","id":"id","missing_degree":"max","outcome":"outcome","population":"400","recruiter":"recruiter","resamples":"1000"},"files":[{"key":"data","file":"sample.csv","sha256":"546156ea88bf65428162dbf0932a962e91770db386265eff62e436ba77c39265","rows_read":60,"rows_used":60,"left_out":{}}],"codes":[{"column":"outcome","code":"1","read_as":"positive","count":22},{"column":"outcome","code":"0","read_as":"negative","count":38}],"warnings":[],"area_names":null}');
INSERT INTO public.analyses VALUES ('cd5b06e37953', 'survey', 0, 'survey', 'queued', NULL, '', 0, 0, '2bc735ec369f094e6b30622b6557633815b31a6c631d8cfa4692b72cb5a9e66c', '2bc735ec369f094e6b30622b6557633815b31a6c631d8cfa4692b72cb5a9e66c', NULL, NULL, NULL, NULL, '{"settings":{"area":"area","cluster":"cluster","confidence":"0.95","data":"people.csv","outcome":"outcome","stratum":"stratum","weight":"weight"},"files":[{"key":"data","file":"people.csv","sha256":"af04dea3c1e3d3ba7c7c45e1c8acb4799f92c110cddd68ec0f1372d023e260aa","rows_read":288,"rows_used":288,"left_out":{}}],"codes":[{"column":"outcome","code":"1","read_as":"positive","count":101},{"column":"outcome","code":"0","read_as":"negative","count":187}],"warnings":[],"area_names":null}');
INSERT INTO public.analyses VALUES ('cd5b06e37953', 'rr', 1, 'rr', 'queued', NULL, '', 0, 0, '3104f944fcf0890a3fcc392069b1e659951833c6cb18855edac65745bc17930d', '3104f944fcf0890a3fcc392069b1e659951833c6cb18855edac65745bc17930d', NULL, NULL, NULL, NULL, '{"settings":{"answer":"answer","area":"area","cluster":"cluster","confidence":"0.95","data":"people.csv","design":"warner","p":"0.85","stratum":"stratum","weight":"weight"},"files":[{"key":"data","file":"people.csv","sha256":"af04dea3c1e3d3ba7c7c45e1c8acb4799f92c110cddd68ec0f1372d023e260aa","rows_read":288,"rows_used":288,"left_out":{}}],"codes":[{"column":"answer","code":"1","read_as":"positive","count":110},{"column":"answer","code":"0","read_as":"negative","count":178}],"warnings":[],"area_names":null}');
INSERT INTO public.analyses VALUES ('cd5b06e37953', 'rds', 2, 'rds', 'queued', NULL, '', 0, 0, '810cd997178dead380f1806445ae41ebe1b25a11d3c687d3156698c13747c04a', '810cd997178dead380f1806445ae41ebe1b25a11d3c687d3156698c13747c04a', NULL, NULL, NULL, NULL, '{"settings":{"confidence":"0.95","data":"sample.csv","degree":"degree","estimators":"rds-ii, gile-ss","id":"id","missing_degree":"max","outcome":"outcome","population":"400","recruiter":"recruiter","resamples":"1000"},"files":[{"key":"data","file":"sample.csv","sha256":"546156ea88bf65428162dbf0932a962e91770db386265eff62e436ba77c39265","rows_read":60,"rows_used":60,"left_out":{}}],"codes":[{"column":"outcome","code":"1","read_as":"positive","count":22},{"column":"outcome","code":"0","read_as":"negative","count":38}],"warnings":[],"area_names":null}');
INSERT INTO public.analyses VALUES ('cd5b06e37953', 'sweep', 3, 'sweep', 'queued', NULL, '', 3, 0, '88b75fd4d26812781a4ad08d23a4c5ab74d5099e6524381b06ae86f96f48a921', '88b75fd4d26812781a4ad08d23a4c5ab74d5099e6524381b06ae86f96f48a921', NULL, NULL, NULL, NULL, '{"settings":{"allocation":"degree","coupons":"1","coverage":"false","degrees":"poisson","estimators":"rds-ii, naive","homophily":"0","mean_degree":"10","misreporting":"none","population":"400","prevalence":"0.1, 0.2, 0.3","replacement":"true","replicates":"6000","sample":"100","seeds":"1","weights":"discrete(1)"},"files":[],"codes":[],"warnings":[],"area_names":null}');
INSERT INTO public.analyses VALUES ('cd5b06e37953', 'sae', 4, 'sae', 'waiting', NULL, 'survey
rr', 0, 0, '5085e85ff286b6da6d72f3893d98d60a25aa1ea63a63c7803c9efb314003a426', '5085e85ff286b6da6d72f3893d98d60a25aa1ea63a63c7803c9efb314003a426', '8f1f2bf19dbda993cc969161ebf391b4fd22ffd658afc7a4a29215b085d68ce8', NULL, NULL, NULL, '{"settings":{"area":"area","boundaries":"areas.geojson","boundary_id":"area","confidence":"0.95","data":"areas.csv","effects":"independent","from":"survey, rr","likelihood":"normal","method":"reml","parents":"zone","population":"population","transform":"logit"},"files":[{"key":"data","file":"areas.csv","sha256":"210b046aa762b64bdf6c5af079fb955cb2e60c853717db211f94129263dbab76","rows_read":8,"rows_used":8,"left_out":{}},{"key":"boundaries","file":"areas.geojson","sha256":"7e50ab93ab9b5dbca6202a76d7ca14c0cb743d03576d6d7c221eb6c65f04de27","rows_read":8,"rows_used":8,"left_out":{}}],"codes":[],"warnings":[],"area_names":null}');
INSERT INTO public.inputs VALUES ('2bc735ec369f094e6b30622b6557633815b31a6c631d8cfa4692b72cb5a9e66c', '\x7b226b696e64223a22737572766579222c226672616d65223a7b22776569676874223a224141414141414241586b414141414141414542655141414141414141514635414141414141414241586b414141414141414542655141414141414141514635414141414141414241586b414141414141414542655141414141414141514635414141414141414241586b414141414141414542655141414141414141514635414141414141414367596b414141414141414b426951414141414141416f474a414141414141414367596b414141414141414b426951414141414141416f474a414141414141414367596b414141414141414b426951414141414141416f474a414141414141414367596b414141414141414b426951414141414141416f474a414141414141414141585541414141414141414264514141414141414141463141414141414141414158554141414141414141426451414141414141414146314141414141414141415855414141414141414142645141414141414141414631414141414141414141585541414141414141414264514141414141414141463141414141414141416759554141414141414143426851414141414141414947464141414141414141675955414141414141414342685141414141414141494746414141414141414167595541414141414141434268514141414141414149474641414141414141416759554141414141414143426851414141414141414947464141414141414144415745414141414141414d425951414141414141417746684141414141414144415745414141414141414d425951414141414141417746684141414141414144415745414141414141414d425951414141414141417746684141414141414144415745414141414141414d425951414141414141417746684141414141414142675945414141414141414742675141414141414141594742414141414141414267594541414141414141474267514141414141414159474241414141414141426759454141414141414147426751414141414141415947424141414141414142675945414141414141414742675141414141414141594742414141414141414441586b414141414141414d42655141414141414141774635414141414141414441586b414141414141414d42655141414141414141774635414141414141414441586b414141414141414d42655141414141414141774635414141414141414441586b414141414141414d42655141414141414141774635414141414141414141576b414141414141414142615141414141414141414670414141414141414141576b414141414141414142615141414141414141414670414141414141414141576b414141414141414142615141414141414141414670414141414141414141576b4141414141414141426151414141414141414146704141414141414143675955414141414141414b426851414141414141416f47464141414141414143675955414141414141414b426851414141414141416f47464141414141414143675955414141414141414b426851414141414141416f47464141414141414143675955414141414141414b426851414141414141416f474641414141414141434159304141414141414149426a514141414141414167474e41414141414141434159304141414141414149426a514141414141414167474e41414141414141434159304141414141414149426a514141414141414167474e41414141414141434159304141414141414149426a514141414141414167474e41414141414141424159304141414141414145426a514141414141414151474e41414141414141424159304141414141414145426a514141414141414151474e41414141414141424159304141414141414145426a514141414141414151474e41414141414141424159304141414141414145426a514141414141414151474e41414141414141414156304141414141414141425851414141414141414146644141414141414141415630414141414141414142585141414141414141414664414141414141414141563041414141414141414258514141414141414141466441414141414141414156304141414141414141425851414141414141414146644141414141414143415730414141414141414942625141414141414141674674414141414141414341573041414141414141494262514141414141414167467441414141414141434157304141414141414149426251414141414141416746744141414141414143415730414141414141414942625141414141414141674674414141414141414441586b414141414141414d42655141414141414141774635414141414141414441586b414141414141414d42655141414141414141774635414141414141414441586b414141414141414d42655141414141414141774635414141414141414441586b414141414141414d42655141414141414141774635414141414141414441566b414141414141414d4257514141414141414177465a414141414141414441566b414141414141414d4257514141414141414177465a414141414141414441566b414141414141414d4257514141414141414177465a414141414141414441566b414141414141414d4257514141414141414177465a4141414141414141415a454141414141414141426b51414141414141414147524141414141414141415a454141414141414141426b51414141414141414147524141414141414141415a454141414141414141426b51414141414141414147524141414141414141415a454141414141414141426b514141414141414141475241414141414141424157454141414141414145425951414141414141415146684141414141414142415745414141414141414542595141414141414141514668414141414141414241574541414141414141454259514141414141414151466841414141414141424157454141414141414145425951414141414141415146684141414141414144415855414141414141414d426451414141414141417746314141414141414144415855414141414141414d426451414141414141417746314141414141414144415855414141414141414d426451414141414141417746314141414141414144415855414141414141414d426451414141414141417746314141414141414144675955414141414141414f426851414141414141413447464141414141414144675955414141414141414f426851414141414141413447464141414141414144675955414141414141414f426851414141414141413447464141414141414144675955414141414141414f426851414141414141413447464141414141414141675955414141414141414342685141414141414141494746414141414141414167595541414141414141434268514141414141414149474641414141414141416759554141414141414143426851414141414141414947464141414141414141675955414141414141414342685141414141414141494746414141414141414241565541414141414141454256514141414141414151465641414141414141424156554141414141414145425651414141414141415146564141414141414142415655414141414141414542565141414141414141514656414141414141414241565541414141414141454256514141414141414151465641414141414141424159554141414141414145426851414141414141415147464141414141414142415955414141414141414542685141414141414141514746414141414141414241595541414141414141454268514141414141414151474641414141414141424159554141414141414145426851414141414141415147464141414141414143415745414141414141414942595141414141414141674668414141414141414341574541414141414141494259514141414141414167466841414141414141434157454141414141414149425951414141414141416746684141414141414143415745414141414141414942595141414141414141674668414141414141414341584541414141414141494263514141414141414167467841414141414141434158454141414141414149426351414141414141416746784141414141414143415845414141414141414942635141414141414141674678414141414141414341584541414141414141494263514141414141414167467841222c227374726174756d223a7b226e616d6573223a5b225331222c225332225d2c22696e646578223a22414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141227d2c22636c7573746572223a224141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141416741414141494141414143414141414167414141414941414141434141414141674141414149414141414341414141416741414141494141414143414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d41414141444141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141425141414141554141414146414141414251414141415541414141464141414142514141414155414141414641414141425141414141554141414146414141414267414141415941414141474141414142674141414159414141414741414141426741414141594141414147414141414267414141415941414141474141414142774141414163414141414841414141427741414141634141414148414141414277414141416341414141484141414142774141414163414141414841414141434141414141674141414149414141414341414141416741414141494141414143414141414167414141414941414141434141414141674141414149414141414351414141416b414141414a414141414351414141416b414141414a414141414351414141416b414141414a414141414351414141416b414141414a414141414367414141416f414141414b414141414367414141416f414141414b414141414367414141416f414141414b414141414367414141416f414141414b4141414143774141414173414141414c4141414143774141414173414141414c4141414143774141414173414141414c4141414143774141414173414141414c414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141416741414141494141414143414141414167414141414941414141434141414141674141414149414141414341414141416741414141494141414143414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d41414141444141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141425141414141554141414146414141414251414141415541414141464141414142514141414155414141414641414141425141414141554141414146414141414267414141415941414141474141414142674141414159414141414741414141426741414141594141414147414141414267414141415941414141474141414142774141414163414141414841414141427741414141634141414148414141414277414141416341414141484141414142774141414163414141414841414141434141414141674141414149414141414341414141416741414141494141414143414141414167414141414941414141434141414141674141414149414141414351414141416b414141414a414141414351414141416b414141414a414141414351414141416b414141414a414141414351414141416b414141414a414141414367414141416f414141414b414141414367414141416f414141414b414141414367414141416f414141414b414141414367414141416f414141414b4141414143774141414173414141414c4141414143774141414173414141414c4141414143774141414173414141414c4141414143774141414173414141414c41414141222c22636c7573746572735f696e5f7374726174756d223a2244414141414177414141413d222c2261726561223a7b226e616d6573223a5b224131222c224132222c224133222c224134222c224135222c224136222c224137222c224138225d2c22696e646578223a224141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414167414141414941414141434141414141674141414149414141414341414141416741414141494141414143414141414167414141414941414141434141414141674141414149414141414341414141416741414141494141414143414141414167414141414941414141434141414141674141414149414141414341414141416741414141494141414143414141414167414141414941414141434141414141674141414149414141414341414141416741414141494141414143414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d414141414441414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141425141414141554141414146414141414251414141415541414141464141414142514141414155414141414641414141425141414141554141414146414141414251414141415541414141464141414142514141414155414141414641414141425141414141554141414146414141414251414141415541414141464141414142514141414155414141414641414141425141414141554141414146414141414251414141415541414141464141414142514141414155414141414641414141426741414141594141414147414141414267414141415941414141474141414142674141414159414141414741414141426741414141594141414147414141414267414141415941414141474141414142674141414159414141414741414141426741414141594141414147414141414267414141415941414141474141414142674141414159414141414741414141426741414141594141414147414141414267414141415941414141474141414142674141414159414141414741414141427741414141634141414148414141414277414141416341414141484141414142774141414163414141414841414141427741414141634141414148414141414277414141416341414141484141414142774141414163414141414841414141427741414141634141414148414141414277414141416341414141484141414142774141414163414141414841414141427741414141634141414148414141414277414141416341414141484141414142774141414163414141414841414141227d7d2c226f7574636f6d65223a22414145424141454141514141414141414151414141414541414141414141414141414141414145414141414241414541414141414151414141414141414141414151414141414141414141414141414141514141415145424141414141414142414141424141414141514141414141414141414141514141414141414141454141414142414141414141414241414141414141424141414141414542414145414141414241414141415145414141414241414141414141414141414141414541414141414141454141514542414141424141454141514142415145414141454141514542415141424151414141414142415145424151454141414541414141414141454241514541415145424151414241514542415145424141414141514141415141414141414141414141414145424141414141414141414145414141414141414542415145424141454141514541415141424141454241414542414145414151454241514541415141414141454141414142414141424141414141414542222c22636f6e666964656e6365223a302e39357d');
INSERT INTO public.inputs VALUES ('3104f944fcf0890a3fcc392069b1e659951833c6cb18855edac65745bc17930d', '\x7b226b696e64223a227272222c2264657369676e223a227761726e6572222c22706172616d6574657273223a5b7b2270223a302e38357d2c7b2270223a302e38357d5d2c226672616d65223a7b22776569676874223a224141414141414241586b414141414141414542655141414141414141514635414141414141414241586b414141414141414542655141414141414141514635414141414141414241586b414141414141414542655141414141414141514635414141414141414241586b414141414141414542655141414141414141514635414141414141414367596b414141414141414b426951414141414141416f474a414141414141414367596b414141414141414b426951414141414141416f474a414141414141414367596b414141414141414b426951414141414141416f474a414141414141414367596b414141414141414b426951414141414141416f474a414141414141414141585541414141414141414264514141414141414141463141414141414141414158554141414141414141426451414141414141414146314141414141414141415855414141414141414142645141414141414141414631414141414141414141585541414141414141414264514141414141414141463141414141414141416759554141414141414143426851414141414141414947464141414141414141675955414141414141414342685141414141414141494746414141414141414167595541414141414141434268514141414141414149474641414141414141416759554141414141414143426851414141414141414947464141414141414144415745414141414141414d425951414141414141417746684141414141414144415745414141414141414d425951414141414141417746684141414141414144415745414141414141414d425951414141414141417746684141414141414144415745414141414141414d425951414141414141417746684141414141414142675945414141414141414742675141414141414141594742414141414141414267594541414141414141474267514141414141414159474241414141414141426759454141414141414147426751414141414141415947424141414141414142675945414141414141414742675141414141414141594742414141414141414441586b414141414141414d42655141414141414141774635414141414141414441586b414141414141414d42655141414141414141774635414141414141414441586b414141414141414d42655141414141414141774635414141414141414441586b414141414141414d42655141414141414141774635414141414141414141576b414141414141414142615141414141414141414670414141414141414141576b414141414141414142615141414141414141414670414141414141414141576b414141414141414142615141414141414141414670414141414141414141576b4141414141414141426151414141414141414146704141414141414143675955414141414141414b426851414141414141416f47464141414141414143675955414141414141414b426851414141414141416f47464141414141414143675955414141414141414b426851414141414141416f47464141414141414143675955414141414141414b426851414141414141416f474641414141414141434159304141414141414149426a514141414141414167474e41414141414141434159304141414141414149426a514141414141414167474e41414141414141434159304141414141414149426a514141414141414167474e41414141414141434159304141414141414149426a514141414141414167474e41414141414141424159304141414141414145426a514141414141414151474e41414141414141424159304141414141414145426a514141414141414151474e41414141414141424159304141414141414145426a514141414141414151474e41414141414141424159304141414141414145426a514141414141414151474e41414141414141414156304141414141414141425851414141414141414146644141414141414141415630414141414141414142585141414141414141414664414141414141414141563041414141414141414258514141414141414141466441414141414141414156304141414141414141425851414141414141414146644141414141414143415730414141414141414942625141414141414141674674414141414141414341573041414141414141494262514141414141414167467441414141414141434157304141414141414149426251414141414141416746744141414141414143415730414141414141414942625141414141414141674674414141414141414441586b414141414141414d42655141414141414141774635414141414141414441586b414141414141414d42655141414141414141774635414141414141414441586b414141414141414d42655141414141414141774635414141414141414441586b414141414141414d42655141414141414141774635414141414141414441566b414141414141414d4257514141414141414177465a414141414141414441566b414141414141414d4257514141414141414177465a414141414141414441566b414141414141414d4257514141414141414177465a414141414141414441566b414141414141414d4257514141414141414177465a4141414141414141415a454141414141414141426b51414141414141414147524141414141414141415a454141414141414141426b51414141414141414147524141414141414141415a454141414141414141426b51414141414141414147524141414141414141415a454141414141414141426b514141414141414141475241414141414141424157454141414141414145425951414141414141415146684141414141414142415745414141414141414542595141414141414141514668414141414141414241574541414141414141454259514141414141414151466841414141414141424157454141414141414145425951414141414141415146684141414141414144415855414141414141414d426451414141414141417746314141414141414144415855414141414141414d426451414141414141417746314141414141414144415855414141414141414d426451414141414141417746314141414141414144415855414141414141414d426451414141414141417746314141414141414144675955414141414141414f426851414141414141413447464141414141414144675955414141414141414f426851414141414141413447464141414141414144675955414141414141414f426851414141414141413447464141414141414144675955414141414141414f426851414141414141413447464141414141414141675955414141414141414342685141414141414141494746414141414141414167595541414141414141434268514141414141414149474641414141414141416759554141414141414143426851414141414141414947464141414141414141675955414141414141414342685141414141414141494746414141414141414241565541414141414141454256514141414141414151465641414141414141424156554141414141414145425651414141414141415146564141414141414142415655414141414141414542565141414141414141514656414141414141414241565541414141414141454256514141414141414151465641414141414141424159554141414141414145426851414141414141415147464141414141414142415955414141414141414542685141414141414141514746414141414141414241595541414141414141454268514141414141414151474641414141414141424159554141414141414145426851414141414141415147464141414141414143415745414141414141414942595141414141414141674668414141414141414341574541414141414141494259514141414141414167466841414141414141434157454141414141414149425951414141414141416746684141414141414143415745414141414141414942595141414141414141674668414141414141414341584541414141414141494263514141414141414167467841414141414141434158454141414141414149426351414141414141416746784141414141414143415845414141414141414942635141414141414141674678414141414141414341584541414141414141494263514141414141414167467841222c227374726174756d223a7b226e616d6573223a5b225331222c225332225d2c22696e646578223a22414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141227d2c22636c7573746572223a224141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141416741414141494141414143414141414167414141414941414141434141414141674141414149414141414341414141416741414141494141414143414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d41414141444141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141425141414141554141414146414141414251414141415541414141464141414142514141414155414141414641414141425141414141554141414146414141414267414141415941414141474141414142674141414159414141414741414141426741414141594141414147414141414267414141415941414141474141414142774141414163414141414841414141427741414141634141414148414141414277414141416341414141484141414142774141414163414141414841414141434141414141674141414149414141414341414141416741414141494141414143414141414167414141414941414141434141414141674141414149414141414351414141416b414141414a414141414351414141416b414141414a414141414351414141416b414141414a414141414351414141416b414141414a414141414367414141416f414141414b414141414367414141416f414141414b414141414367414141416f414141414b414141414367414141416f414141414b4141414143774141414173414141414c4141414143774141414173414141414c4141414143774141414173414141414c4141414143774141414173414141414c414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141416741414141494141414143414141414167414141414941414141434141414141674141414149414141414341414141416741414141494141414143414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d41414141444141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141425141414141554141414146414141414251414141415541414141464141414142514141414155414141414641414141425141414141554141414146414141414267414141415941414141474141414142674141414159414141414741414141426741414141594141414147414141414267414141415941414141474141414142774141414163414141414841414141427741414141634141414148414141414277414141416341414141484141414142774141414163414141414841414141434141414141674141414149414141414341414141416741414141494141414143414141414167414141414941414141434141414141674141414149414141414351414141416b414141414a414141414351414141416b414141414a414141414351414141416b414141414a414141414351414141416b414141414a414141414367414141416f414141414b414141414367414141416f414141414b414141414367414141416f414141414b414141414367414141416f414141414b4141414143774141414173414141414c4141414143774141414173414141414c4141414143774141414173414141414c4141414143774141414173414141414c41414141222c22636c7573746572735f696e5f7374726174756d223a2244414141414177414141413d222c2261726561223a7b226e616d6573223a5b224131222c224132222c224133222c224134222c224135222c224136222c224137222c224138225d2c22696e646578223a224141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414167414141414941414141434141414141674141414149414141414341414141416741414141494141414143414141414167414141414941414141434141414141674141414149414141414341414141416741414141494141414143414141414167414141414941414141434141414141674141414149414141414341414141416741414141494141414143414141414167414141414941414141434141414141674141414149414141414341414141416741414141494141414143414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d4141414144414141414177414141414d414141414441414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141424141414141514141414145414141414241414141415141414141454141414142414141414151414141414541414141425141414141554141414146414141414251414141415541414141464141414142514141414155414141414641414141425141414141554141414146414141414251414141415541414141464141414142514141414155414141414641414141425141414141554141414146414141414251414141415541414141464141414142514141414155414141414641414141425141414141554141414146414141414251414141415541414141464141414142514141414155414141414641414141426741414141594141414147414141414267414141415941414141474141414142674141414159414141414741414141426741414141594141414147414141414267414141415941414141474141414142674141414159414141414741414141426741414141594141414147414141414267414141415941414141474141414142674141414159414141414741414141426741414141594141414147414141414267414141415941414141474141414142674141414159414141414741414141427741414141634141414148414141414277414141416341414141484141414142774141414163414141414841414141427741414141634141414148414141414277414141416341414141484141414142774141414163414141414841414141427741414141634141414148414141414277414141416341414141484141414142774141414163414141414841414141427741414141634141414148414141414277414141416341414141484141414142774141414163414141414841414141227d7d2c22726f7773223a7b22616e73776572223a22414145424141454141514141414141414151414141414541414141414141414141414142415145414141414241414541414141414151414141414141414141424151414141414141415141424141414141514141415145414141414141514142414141414141414141514541414141414141414141514142415145414141454141414142414141414141414241414141414141424141454241414542414141414141454241514141415145414141414241414541414141414141454141414541414141424141454141414542414141424141454141414542415145424141414141514142415141424141454141514141415145424151454141514541414141414141454241514541415145424141414141514542415145424141414241414141415141424141414141414141414145424141414141414141414145414151414141414542415145424141454141414141415145414141454241414542414141414151454241414541415141414141454141414142414141424141414141414542222c22646576696365223a6e756c6c2c227365636f6e645f616e73776572223a6e756c6c7d2c2274616c6c696573223a6e756c6c2c22636f6e666964656e6365223a302e39357d');
INSERT INTO public.inputs VALUES ('5085e85ff286b6da6d72f3893d98d60a25aa1ea63a63c7803c9efb314003a426', '\x7b226b696e64223a22736165222c226172656173223a5b224131222c224132222c224133222c224134222c224135222c224136222c224137222c224138225d2c22646972656374223a6e756c6c2c2266726f6d223a5b7b22616e616c797369735f6964223a22737572766579222c226172656173223a5b224131222c224132222c224133222c224134222c224135222c224136222c224137222c224138225d7d2c7b22616e616c797369735f6964223a227272222c226172656173223a5b224131222c224132222c224133222c224134222c224135222c224136222c224137222c224138225d7d5d2c226d6f64656c73223a5b7b226e616d65223a22706c61696e222c22636f7661726961746573223a5b5d2c2265666665637473223a22696e646570656e64656e74227d2c7b226e616d65223a22616e63222c22636f7661726961746573223a5b22616e63225d2c2265666665637473223a22696e646570656e64656e74227d5d2c227465726d73223a7b22616e63223a5b7b226e616d65223a22616e63222c2276616c756573223a22384b6647537a654a775438315872704a44414c4c50394569322f6c2b6173772f303031694546673531442f704a6a454972427a535032336e2b366e783074552f6e752b6e786b733332542f324b4679507776585950773d3d227d5d7d2c227472616e73666f726d223a226c6f676974222c226c696b656c69686f6f64223a226e6f726d616c222c226d6574686f64223a2272656d6c222c226c696e6b73223a5b7b2266726f6d223a302c22746f223a312c22776569676874223a317d2c7b2266726f6d223a302c22746f223a342c22776569676874223a317d2c7b2266726f6d223a302c22746f223a352c22776569676874223a317d2c7b2266726f6d223a312c22746f223a302c22776569676874223a317d2c7b2266726f6d223a312c22746f223a322c22776569676874223a317d2c7b2266726f6d223a312c22746f223a342c22776569676874223a317d2c7b2266726f6d223a312c22746f223a352c22776569676874223a317d2c7b2266726f6d223a312c22746f223a362c22776569676874223a317d2c7b2266726f6d223a322c22746f223a312c22776569676874223a317d2c7b2266726f6d223a322c22746f223a332c22776569676874223a317d2c7b2266726f6d223a322c22746f223a352c22776569676874223a317d2c7b2266726f6d223a322c22746f223a362c22776569676874223a317d2c7b2266726f6d223a322c22746f223a372c22776569676874223a317d2c7b2266726f6d223a332c22746f223a322c22776569676874223a317d2c7b2266726f6d223a332c22746f223a362c22776569676874223a317d2c7b2266726f6d223a332c22746f223a372c22776569676874223a317d2c7b2266726f6d223a342c22746f223a302c22776569676874223a317d2c7b2266726f6d223a342c22746f223a312c22776569676874223a317d2c7b2266726f6d223a342c22746f223a352c22776569676874223a317d2c7b2266726f6d223a352c22746f223a302c22776569676874223a317d2c7b2266726f6d223a352c22746f223a312c22776569676874223a317d2c7b2266726f6d223a352c22746f223a322c22776569676874223a317d2c7b2266726f6d223a352c22746f223a342c22776569676874223a317d2c7b2266726f6d223a352c22746f223a362c22776569676874223a317d2c7b2266726f6d223a362c22746f223a312c22776569676874223a317d2c7b2266726f6d223a362c22746f223a322c22776569676874223a317d2c7b2266726f6d223a362c22746f223a332c22776569676874223a317d2c7b2266726f6d223a362c22746f223a352c22776569676874223a317d2c7b2266726f6d223a362c22746f223a372c22776569676874223a317d2c7b2266726f6d223a372c22746f223a322c22776569676874223a317d2c7b2266726f6d223a372c22746f223a332c22776569676874223a317d2c7b2266726f6d223a372c22746f223a362c22776569676874223a317d5d2c22706f70756c6174696f6e223a224141414141414158385541414141414141494c305141414141414141574e74414141414141414450374541414141414141487a6c5141414141414141316574414141414141414164344541414141414141502f6b51413d3d222c22706172656e7473223a5b7b226c6576656c223a227a6f6e65222c22706172656e74223a7b226e616d6573223a5b225a31222c225a32225d2c22696e646578223a22414141414141414141414141414141414141414141414541414141424141414141514141414145414141413d227d7d5d2c2262656e63686d61726b223a6e756c6c2c22626f6f747374726170223a302c22636f6e666964656e6365223a302e39352c2273656564223a317d');
INSERT INTO public.inputs VALUES ('810cd997178dead380f1806445ae41ebe1b25a11d3c687d3156698c13747c04a', '\x7b226b696e64223a22726473222c227369746573223a5b7b226e616d65223a6e756c6c2c22706f70756c6174696f6e223a3430302c22726563727569746572223a222f2f2f2f2f2f2f2f2f2f384141414141414141414141454141414142414141414167414141414941414141444141414141774141414151414141414541414141425141414141554141414147414141414267414141416341414141484141414143414141414167414141414a414141414351414141416f414141414b4141414143774141414173414141414d4141414144414141414130414141414e414141414467414141413441414141504141414144774141414241414141415141414141455141414142454141414153414141414567414141424d4141414154414141414641414141425141414141564141414146514141414259414141415741414141467741414142634141414159414141414741414141426b414141415a414141414767414141426f41414141624141414147774141414277414141416341414141222c22646567726565223a2241414141414141414a4541414141414141414169514141414141414141444e414141414141414141464541414141414141414163514141414141414141444a4141414141414141414d554141414141414141417751414141414141414144424141414141414141414d3041414141414141414151514141414141414141444e414141414141414141496b4141414141414141413051414141414141414141424141414141414141414c6b41414141414141414179514141414141414141435241414141414141414143454141414141414141413051414141414141414142684141414141414141414d6b41414141414141414167514141414141414141434a4141414141414141414d454141414141414141416d51414141414141414141424141414141414141414c6b4141414141414141417851414141414141414144464141414141414141414c4541414141414141414179514141414141414141444241414141414141414146454141414141414141415951414141414141414142524141414141414141414d4541414141414141414149514141414141414141426841414141414141414143454141414141414141416d51414141414141414143524141414141414141414c6b41414141414141414155514141414141414141435a4141414141414141414e454141414141414141416b51414141414141414141424141414141414141414a6b4141414141414141416b514141414141414141434a414141414141414141496b41414141414141414141514141414141414141435a414141414141414141494541414141414141414175514141414141414141434a4141414141414141414b6b41414141414141414149514141414141414141433541222c226f7574636f6d65223a224141414141514541414141414151454241414541414145414141414141414541414141424141414241414142415141414151454241414141414145414151454241414141414141424141454141514141227d5d2c22657374696d61746f7273223a5b227264732d6969222c2267696c652d7373225d2c22726573616d706c6573223a313030302c22636f6e666964656e6365223a302e39352c2273656564223a317d');
INSERT INTO public.inputs VALUES ('88b75fd4d26812781a4ad08d23a4c5ab74d5099e6524381b06ae86f96f48a921', '\x7b226b696e64223a227377656570222c2263656c6c73223a5b7b22706f70756c6174696f6e223a3430302c2273616d706c65223a3130302c226d65616e5f646567726565223a31302c2270726576616c656e6365223a302e312c2277656967687473223a226469736372657465283129222c22616c6c6f636174696f6e223a22646567726565222c227365656473223a312c22636f75706f6e73223a312c227265706c6163656d656e74223a747275652c2264656772656573223a22706f6973736f6e222c22686f6d6f7068696c79223a302c226d69737265706f7274696e67223a226e6f6e65227d2c7b22706f70756c6174696f6e223a3430302c2273616d706c65223a3130302c226d65616e5f646567726565223a31302c2270726576616c656e6365223a302e322c2277656967687473223a226469736372657465283129222c22616c6c6f636174696f6e223a22646567726565222c227365656473223a312c22636f75706f6e73223a312c227265706c6163656d656e74223a747275652c2264656772656573223a22706f6973736f6e222c22686f6d6f7068696c79223a302c226d69737265706f7274696e67223a226e6f6e65227d2c7b22706f70756c6174696f6e223a3430302c2273616d706c65223a3130302c226d65616e5f646567726565223a31302c2270726576616c656e6365223a302e332c2277656967687473223a226469736372657465283129222c22616c6c6f636174696f6e223a22646567726565222c227365656473223a312c22636f75706f6e73223a312c227265706c6163656d656e74223a747275652c2264656772656573223a22706f6973736f6e222c22686f6d6f7068696c79223a302c226d69737265706f7274696e67223a226e6f6e65227d5d2c22657374696d61746f7273223a5b227264732d6969222c226e61697665225d2c22736861726473223a5b7b2263656c6c223a302c2266697273745f7265706c6963617465223a302c227265706c696361746573223a363030307d2c7b2263656c6c223a312c2266697273745f7265706c6963617465223a302c227265706c696361746573223a363030307d2c7b2263656c6c223a322c2266697273745f7265706c6963617465223a302c227265706c696361746573223a363030307d5d2c2273656564223a312c22696e74657276616c73223a6e756c6c2c226e6574776f726b223a6e756c6c7d');
INSERT INTO public.inputs VALUES ('8f1f2bf19dbda993cc969161ebf391b4fd22ffd658afc7a4a29215b085d68ce8', '\x7b2267656f67726170686963223a747275652c22736861706573223a5b7b2261726561223a224131222c22706f6c79676f6e73223a5b5b22414141414141414141414141414141414141414141414141414141414150412f414141414141414141414141414141414141447750774141414141414150412f414141414141414141414141414141414141447750774141414141414141414141414141414141414141413d225d5d7d2c7b2261726561223a224132222c22706f6c79676f6e73223a5b5b224141414141414141384438414141414141414141414141414141414141414241414141414141414141414141414141414141414151414141414141414150412f414141414141414138443841414141414141447750774141414141414150412f41414141414141414141413d225d5d7d2c7b2261726561223a224133222c22706f6c79676f6e73223a5b5b224141414141414141414541414141414141414141414141414141414141416841414141414141414141414141414141414141414951414141414141414150412f414141414141414141454141414141414141447750774141414141414141424141414141414141414141413d225d5d7d2c7b2261726561223a224134222c22706f6c79676f6e73223a5b5b224141414141414141434541414141414141414141414141414141414141424241414141414141414141414141414141414141415151414141414141414150412f414141414141414143454141414141414141447750774141414141414141684141414141414141414141413d225d5d7d2c7b2261726561223a224135222c22706f6c79676f6e73223a5b5b22414141414141414141414141414141414141447750774141414141414150412f4141414141414141384438414141414141414477507741414141414141414241414141414141414141414141414141414141414151414141414141414141414141414141414141413844383d225d5d7d2c7b2261726561223a224136222c22706f6c79676f6e73223a5b5b2241414141414141413844384141414141414144775077414141414141414142414141414141414141384438414141414141414141514141414141414141414241414141414141414138443841414141414141414151414141414141414150412f41414141414141413844383d225d5d7d2c7b2261726561223a224137222c22706f6c79676f6e73223a5b5b2241414141414141414145414141414141414144775077414141414141414168414141414141414141384438414141414141414149514141414141414141414241414141414141414141454141414141414141414151414141414141414141424141414141414141413844383d225d5d7d2c7b2261726561223a224138222c22706f6c79676f6e73223a5b5b2241414141414141414345414141414141414144775077414141414141414242414141414141414141384438414141414141414151514141414141414141414241414141414141414143454141414141414141414151414141414141414141684141414141414141413844383d225d5d7d5d7d');
INSERT INTO public.jobs VALUES ('a793d9d3f3bf', 'survey', -1, 'queued', NULL, 0, '2026-12-21 04:44:36.684117+00', NULL);
INSERT INTO public.jobs VALUES ('a793d9d3f3bf', 'rr', -1, 'queued', NULL, 0, '2026-12-21 04:44:37.163452+00', NULL);
INSERT INTO public.jobs VALUES ('a793d9d3f3bf', 'sweep', 1, 'queued', NULL, 0, '2026-12-21 04:44:37.267587+00', NULL);
INSERT INTO public.jobs VALUES ('a793d9d3f3bf', 'sae', -1, 'queued', NULL, 0, '2026-12-21 04:44:37.269587+00', NULL);
INSERT INTO public.jobs VALUES ('a793d9d3f3bf', 'sweep', 2, 'done', '772a5cef613146979177e496e6ff23b0', 0, '2026-12-21 04:44:37.267587+00', '\x020000007017000000000000d44b47614e07c6bfa0deb264b39fcb3f2f000000ee060000fef4ffffffffffffff010119017901180104011b010d010a011001030107010a010401120103010701020103011f01010104010301030101030c0102020302020103010101020203010701020101010401040205010302010106020201020104010201080101020301020106010302020102010301040102010102080201010401060102020101010202010201020101010301040201010101010106020301010207010201020101020101040104010101010201020201060103020101030101010201050101020202010101010201050101010101020101020302010102020201010203010201010102010203040101010103010201010201020104020101010101010201010101030101010201010301030101020301020401030203020201010102010103020101040301010101030102020101010402020201010101020102010101010101010201040102010201010401010102010302010101030202030101010104010102010101020101010102010402010102010101020103020102020102010302010103010201040204010202010103020301030102010301010102010201020202020101010101010101020101010102030103010401030104010201010101020201050102010501010101020201010103010101010101010401020104020104010101010201030204020202010101010202020103010402040102010101010102010201010101010301020103010201020101020501010102010102010102010201040104010401040103010604030102010302010102010101010202010601010203010101050103020101030101010301030102010401040103010101060104010301040101010401010101010101030102010101030102010201010107010101010105010101010102010101020106010101030102010301020101010501010102010301050101010201030104010201030103010101020103010202040104010101060102010102040102010701020104010201030101010301020103010501010204010701030102010101050103010201030204010401070102010201040104010101040102010101040102010501030105010501010104010601030102010301010102010301030104010701020106010301030109010201040104010401040103010301010101010501040103010501050107010101010107010401040101010301030105010201010106010301040108010201020104010401040105010101020103010501060104010501040103010401040102010601020103010101080104010401050106010101070103010201080103010501030105010201060102010401030105010201020105010301040104010301040104010101040104010301030104010401040106010301030104010501070108010501030203010301040105010101040104010501050104010101020103010201050103010a0106010801050103010501050106020601040106010501070103010301030105010801010104010401070106010a010401030102010901050106010401070104010301040101010301030103010601060101010101050102010501060104010701060104010501050102010501030104010701020108010201050101010501060101010101040106010101030106010a010301090104010701060107010501010105010c010901050106010401040103010a01040103010601040105010a010201040104010401020102010301070109010601020104010701060107010601030104010301080107010a0105010b0108010a0106010301050105010601040107010401070104010701070107010501020102010501080104010a010301060102010101060101010401040106010801050106010301040106010801080103010701040104010201040102010201050108010501030106010201090105010301040105010401070105010401020105010401040106010501010103010301040106010501070102010401080108010801060104010701060109010701070103010801040109010601030104010101040103010a010501070105010401050108010601030107010601090105010a010601070105010501030103010601080107010d0104010501030103010a0106010701070105010701040105010501050103010601040105010601030106010201030103010801050105010801060109010a010501040104010601050107010701030107010501050104010501050108010602030102010701050103010b0104010301070103010301080102010801020106010701020107010801070106010a010101030102010501040104010a0107010501070105010301040108010501030104010501060106010a010201070108010a0106010501060104010b01050106010301080105010401020106010401040106010601040103010701030107010a0105010401020102010a01050106010301070105010701030107010301070106010501070106010401090107010401030103010501030103010801070102010601060106010501060103010701080104010601050107010601020104010501060108010501080104010301020102010b010401050105010701090102010501040101010a01040108010701040102010701030104010401040107010501060107010801050104010301070106010701070102010101030108010601080106010601080106010801030105010801020107010301060103010401050106010401060103010a010601060108010401030105010901060104010301040106010501040106010c01070102010601060107010501070107010601020108010301070103010401050104010601030105010c01050103010501060204010401060105010401040102010401090104010301080106010601040106010801050104010401040102010201030106010301010102010501030105010701060108010501060107010301090105010301050105010801020104010401030105010601050107010501040104010601060106010301060104010301070101010601020106010501050104010601020105010601070105010301030103010601040104010401070106010501040103010601090101010901020104010301060102010801050103010501080102010401050104010601050103010501020101010301070109010101060106010501030104010101030105010301040105010401070103010301050105010601030107010101070102010801050102010201050105010201090105010201030104010301020101010201060108010601050203010201040205010601060102010101030104020401030105010201050102010401020105010101070104010501030103010502020107010a0102010701040104010201040306010601020101010301040104010401020108010401030102010102030102010301030104010401050102010301010105010901040106010402040104010401030105010201040104010201030101010701020105010601060105010301070102010201040103010201010101010301040104010101020105010501020101010101030103010101010102010101050101010301020101010401010101010701060104010501010103010201050102010301020103010501030203010201040102010101050101010401020101010102020101010601020101010401040101010501020103010101060108010201020103010101010102010201080104010201040205010301020104010201030103010201050103010201060107010301030103010601040101010601030102010301020102010301020103010101010103010301060102010102040101010101020103010301030203010102010102010101020102010301030103010301040102010301030102010201030103010301020102010201080104010301020201010201050101010501030101010201030102010101010106010401010101020101020101010101040103010201030101010301020101010401020101010301030101010101010102010201040103010101040105020302020103010301010102010301030103010201010203020201010101010101030101010101030201010301010101010101020103010201040102010101010104010201030301010101020102020301020402030101010102010102030101010102020201010301020103010201020201020102010104010302020102010201010101020101030103030101010103010201010102010201030102010102010101040101020101020103020101010204010104020101010101020201040101010101010202010201010101020102020202010203030103010401020402060101010101060101020102020201010401020201030101010101010102010103030101010101010101010202020202030101010202030101010101010101040101010201010301020202010102010204030101020101030101020101030101010101010102020101010303010101010102010102020401010103010102050101020101020102010201010102010101010101030202010102020102010101010104010201010102020101010103010101010201010102010101010103010101030101010101030203010101030102020101020106010101030203010e01020109010402010103010301010103010201020102010201030104010201060106010901010106010501020102010801040103010201070103010b0103010101050101010101020106020201020112010b0106010f01010102010701050103010101060111010201060109010201010102010301030103012a01170102011801010113010d010301020104010a0103010b013e0117016e018d01011f01333373191c00000000000000d02a33336e08a20200000000000000007083ab6fa382d242000000000119c6e4414c2fab8d3e9000000000006fa96109aa801580b6b83d320000000000000080e0e25295000000000000000000000000000000000000000000000000000000000000000070170000000000007b14ae47e17ac4bf0cd7a3703d0acf3f0000000015010000a0e1f5d1f0faa8b8fd010180cd99b3e6cc993302a0e6cc99b3e6cc1903a094dc9e8aae8f05012001c094dc9e8aae8f0501a094dc9e8aae8f0501200120018094dc9e8aae8f0501200220028094dc9e8aae8f0502c094dc9e8aae8f05012003a094dc9e8aae8f050120018094dc9e8aae8f0501c094dc9e8aae8f050140028094dc9e8aae8f0501200b2005a094dc9e8aae8f050320028094dc9e8aae8f0503200320048094dc9e8aae8f050520032003a094dc9e8aae8f05032001a094dc9e8aae8f050520038094dc9e8aae8f0505200520058094dc9e8aae8f05082008a094dc9e8aae8f05012005a094dc9e8aae8f05072006a094dc9e8aae8f050620078094dc9e8aae8f0508200a20098094dc9e8aae8f0501200c20062002e093dc9e8aae8f05032010200a2001e093dc9e8aae8f0503200e20108094dc9e8aae8f0504200f20058094dc9e8aae8f0506201720048094dc9e8aae8f050620132006e093dc9e8aae8f0503200720152009e093dc9e8aae8f05032009201b8094dc9e8aae8f0502200b20198094dc9e8aae8f0504200820208094dc9e8aae8f0501200520218094dc9e8aae8f0507200620268094dc9e8aae8f0507200b20258094dc9e8aae8f050c200720238094dc9e8aae8f05132004202b8094dc9e8aae8f051e2006201b8094dc9e8aae8f0512200320268094dc9e8aae8f05232005201d8094dc9e8aae8f0520401a8094dc9e8aae8f05292003201c8094dc9e8aae8f052b40198094dc9e8aae8f0536200220208094dc9e8aae8f054440248094dc9e8aae8f0546401a8094dc9e8aae8f054b400e8094dc9e8aae8f0552400e8094dc9e8aae8f054a40178094dc9e8aae8f055cc094dc9e8aae8f0560c094dc9e8aae8f05698094dc9e8aae8f050140618094dc9e8aae8f051340558094dc9e8aae8f050e406a8094dc9e8aae8f05112001205c8094dc9e8aae8f0514200120568094dc9e8aae8f051f40418094dc9e8aae8f051e405a8094dc9e8aae8f052b404c8094dc9e8aae8f051b2002204e8094dc9e8aae8f0533403a8094dc9e8aae8f052c403d8094dc9e8aae8f053640368094dc9e8aae8f053b200120398094dc9e8aae8f054f401b8094dc9e8aae8f054540328094dc9e8aae8f054440248094dc9e8aae8f054f401c8094dc9e8aae8f054d2001200f8094dc9e8aae8f056a40158094dc9e8aae8f055d40158094dc9e8aae8f055a40138094dc9e8aae8f0556c094dc9e8aae8f054dc094dc9e8aae8f054f8094dc9e8aae8f050440448094dc9e8aae8f0508404c8094dc9e8aae8f050940378094dc9e8aae8f050a403f8094dc9e8aae8f0506403c8094dc9e8aae8f0512402a8094dc9e8aae8f0513200120378094dc9e8aae8f051840348094dc9e8aae8f051540258094dc9e8aae8f051a401e8094dc9e8aae8f052740248094dc9e8aae8f0516401c8094dc9e8aae8f051340258094dc9e8aae8f051640088094dc9e8aae8f05232001200f8094dc9e8aae8f052340108094dc9e8aae8f052340088094dc9e8aae8f051940048094dc9e8aae8f051240048094dc9e8aae8f051940058094dc9e8aae8f051740038094dc9e8aae8f051dc094dc9e8aae8f051fc094dc9e8aae8f05168094dc9e8aae8f050140158094dc9e8aae8f050440118094dc9e8aae8f0503400e8094dc9e8aae8f0502400b8094dc9e8aae8f0502400a8094dc9e8aae8f050340058094dc9e8aae8f050540098094dc9e8aae8f050440078094dc9e8aae8f050440078094dc9e8aae8f050540018094dc9e8aae8f050640048094dc9e8aae8f050440018094dc9e8aae8f050340018094dc9e8aae8f050540028094dc9e8aae8f050440038094dc9e8aae8f0503c094dc9e8aae8f0501c094dc9e8aae8f05048095dc9e8aae8f05018094dc9e8aae8f050240038094dc9e8aae8f0503c094dc9e8aae8f0502c094dc9e8aae8f0503c094dc9e8aae8f0502c094dc9e8aae8f0501c094dc9e8aae8f05018094dc9e8aae8f05014002c094dc9e8aae8f050180a9b8bd94dc9e0a02c094dc9e8aae8f050180a9b8bd94dc9e0a02c094dc9e8aae8f0501c08f85d7c7c2eb230180fba8b8bd94dc1e01333373191c00000000000000d02a3333f5281cbd020000000000000048718fc2ff90e257000000000000a04d1f7424977ae0f50000000000d0b0021ac047ed13b6b83d320000000000000080e0e25295000000000000000000000000000000000000000000000000000000000000000070170000000000000000000000000000000000000000000000000000000000000000000000000000');
INSERT INTO public.jobs VALUES ('a793d9d3f3bf', 'sweep', 0, 'running', '320a174ef5b14138854ae6c66b7d49fc', 0, '2026-12-21 04:44:37.267587+00', NULL);
INSERT INTO public.jobs VALUES ('cd5b06e37953', 'survey', -1, 'queued', NULL, 0, '2026-12-21 04:44:45.861639+00', NULL);
INSERT INTO public.jobs VALUES ('cd5b06e37953', 'rr', -1, 'queued', NULL, 0, '2026-12-21 04:44:45.872987+00', NULL);
INSERT INTO public.jobs VALUES ('cd5b06e37953', 'rds', -1, 'queued', NULL, 0, '2026-12-21 04:44:45.876428+00', NULL);
INSERT INTO public.jobs VALUES ('cd5b06e37953', 'sweep', 0, 'queued', NULL, 0, '2026-12-21 04:44:45.87767+00', NULL);
INSERT INTO public.jobs VALUES ('cd5b06e37953', 'sweep', 1, 'queued', NULL, 0, '2026-12-21 04:44:45.87767+00', NULL);
INSERT INTO public.jobs VALUES ('cd5b06e37953', 'sweep', 2, 'queued', NULL, 0, '2026-12-21 04:44:45.87767+00', NULL);
INSERT INTO public.jobs VALUES ('cd5b06e37953', 'sae', -1, 'queued', NULL, 0, '2026-12-21 04:44:45.878742+00', NULL);
INSERT INTO public.rds_bottlenecks_rows VALUES ('8ed06b8d4d17', 'rds', 0, 'all', 1, 3, 15, 0.16);
INSERT INTO public.rds_bottlenecks_rows VALUES ('8ed06b8d4d17', 'rds', 1, 'all', 1, 4, 31, 0.33);
INSERT INTO public.rds_bottlenecks_rows VALUES ('8ed06b8d4d17', 'rds', 2, 'all', 2, 3, 15, 0.64);
INSERT INTO public.rds_bottlenecks_rows VALUES ('8ed06b8d4d17', 'rds', 3, 'all', 2, 4, 29, 0.48);
INSERT INTO public.rds_bottlenecks_rows VALUES ('a793d9d3f3bf', 'rds', 0, 'all', 1, 3, 15, 0.16);
INSERT INTO public.rds_bottlenecks_rows VALUES ('a793d9d3f3bf', 'rds', 1, 'all', 1, 4, 31, 0.33);
INSERT INTO public.rds_bottlenecks_rows VALUES ('a793d9d3f3bf', 'rds', 2, 'all', 2, 3, 15, 0.64);
INSERT INTO public.rds_bottlenecks_rows VALUES ('a793d9d3f3bf', 'rds', 3, 'all', 2, 4, 29, 0.48);
INSERT INTO public.rds_chains_rows VALUES ('8ed06b8d4d17', 'rds', 0, 'all', 1, 31, 4, '2 2 2 2 2 2 2 2 2 2 2 2 2 2 2 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0');
INSERT INTO public.rds_chains_rows VALUES ('8ed06b8d4d17', 'rds', 1, 'all', 2, 29, 4, '2 2 2 2 2 2 2 2 2 2 2 2 2 2 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0');
INSERT INTO public.rds_chains_rows VALUES ('a793d9d3f3bf', 'rds', 0, 'all', 1, 31, 4, '2 2 2 2 2 2 2 2 2 2 2 2 2 2 2 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0');
INSERT INTO public.rds_chains_rows VALUES ('a793d9d3f3bf', 'rds', 1, 'all', 2, 29, 4, '2 2 2 2 2 2 2 2 2 2 2 2 2 2 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0');
INSERT INTO public.rds_convergence_rows VALUES ('8ed06b8d4d17', 'rds', 0, 'all', 2, 14, 0.549);
INSERT INTO public.rds_convergence_rows VALUES ('8ed06b8d4d17', 'rds', 1, 'all', 3, 30, 0.395);
INSERT INTO public.rds_convergence_rows VALUES ('8ed06b8d4d17', 'rds', 2, 'all', 4, 60, 0.404);
INSERT INTO public.rds_convergence_rows VALUES ('a793d9d3f3bf', 'rds', 0, 'all', 2, 14, 0.549);
INSERT INTO public.rds_convergence_rows VALUES ('a793d9d3f3bf', 'rds', 1, 'all', 3, 30, 0.395);
INSERT INTO public.rds_convergence_rows VALUES ('a793d9d3f3bf', 'rds', 2, 'all', 4, 60, 0.404);
INSERT INTO public.rds_diagnostics_rows VALUES ('8ed06b8d4d17', 'rds', 0, 'all', 'seeds', 2);
INSERT INTO public.rds_diagnostics_rows VALUES ('8ed06b8d4d17', 'rds', 1, 'all', 'waves', 4);
INSERT INTO public.rds_diagnostics_rows VALUES ('8ed06b8d4d17', 'rds', 2, 'all', 'recruitment_homophily', 1.0740740740740742);
INSERT INTO public.rds_diagnostics_rows VALUES ('a793d9d3f3bf', 'rds', 0, 'all', 'seeds', 2);
INSERT INTO public.rds_diagnostics_rows VALUES ('a793d9d3f3bf', 'rds', 1, 'all', 'waves', 4);
INSERT INTO public.rds_diagnostics_rows VALUES ('a793d9d3f3bf', 'rds', 2, 'all', 'recruitment_homophily', 1.0740740740740742);
INSERT INTO public.rds_estimates_rows VALUES ('8ed06b8d4d17', 'rds', 0, 'total', 'all', 'rds-ii', 60, 0.4044924247345846, 0.09154372838721107, 0.24686134196414247, 0.584642350815822, 2.0874244214606406, NULL);
INSERT INTO public.rds_estimates_rows VALUES ('8ed06b8d4d17', 'rds', 1, 'total', 'all', 'gile-ss', 60, 0.4015207777079379, 0.08086443891335596, 0.2597479527690013, 0.5619337812030107, 1.6327109451707964, NULL);
INSERT INTO public.rds_estimates_rows VALUES ('a793d9d3f3bf', 'rds', 0, 'total', 'all', 'rds-ii', 60, 0.4044924247345846, 0.09154372838721107, 0.24686134196414247, 0.584642350815822, 2.0874244214606406, NULL);
INSERT INTO public.rds_estimates_rows VALUES ('a793d9d3f3bf', 'rds', 1, 'total', 'all', 'gile-ss', 60, 0.4015207777079379, 0.08086443891335596, 0.2597479527690013, 0.5619337812030107, 1.6327109451707964, NULL);
INSERT INTO public.rds_recruitment_rows VALUES ('8ed06b8d4d17', 'rds', 0, 'all', 'negative', 'negative', 25, 0.625);
INSERT INTO public.rds_recruitment_rows VALUES ('8ed06b8d4d17', 'rds', 1, 'all', 'negative', 'positive', 15, 0.375);
INSERT INTO public.rds_recruitment_rows VALUES ('8ed06b8d4d17', 'rds', 2, 'all', 'positive', 'negative', 10, 0.5);
INSERT INTO public.rds_recruitment_rows VALUES ('8ed06b8d4d17', 'rds', 3, 'all', 'positive', 'positive', 10, 0.5);
INSERT INTO public.rds_recruitment_rows VALUES ('a793d9d3f3bf', 'rds', 0, 'all', 'negative', 'negative', 25, 0.625);
INSERT INTO public.rds_recruitment_rows VALUES ('a793d9d3f3bf', 'rds', 1, 'all', 'negative', 'positive', 15, 0.375);
INSERT INTO public.rds_recruitment_rows VALUES ('a793d9d3f3bf', 'rds', 2, 'all', 'positive', 'negative', 10, 0.5);
INSERT INTO public.rds_recruitment_rows VALUES ('a793d9d3f3bf', 'rds', 3, 'all', 'positive', 'positive', 10, 0.5);
INSERT INTO public.rr_devices_rows VALUES ('8ed06b8d4d17', 'rr', 0, 'S1', '1', 144, 44, 0.3055555555555556, 0.22222222222222224);
INSERT INTO public.rr_devices_rows VALUES ('8ed06b8d4d17', 'rr', 1, 'S2', '1', 144, 66, 0.4583333333333333, 0.44047619047619047);
INSERT INTO public.rr_estimates_rows VALUES ('8ed06b8d4d17', 'rr', 0, 'total', 'all', 288, 0.32503484715874104, 0.039806382965784086, 0.24547662839881684, 0.40949595544643413, 0.9482351612811529, 0.32503484715874104, 24, 279.093296832984, 0.26020408163265313, 0.26020408163265313, NULL);
INSERT INTO public.rr_estimates_rows VALUES ('8ed06b8d4d17', 'rr', 1, 'stratum', 'S1', 144, 0.22469749554450802, 0.05576535304234911, 0.1188199148653219, 0.34698575325191705, 1.0236760048347424, 0.22469749554450802, 12, 140.31460243684813, 0.2602040816326531, 0.2602040816326531, NULL);
INSERT INTO public.rr_estimates_rows VALUES ('8ed06b8d4d17', 'rr', 2, 'stratum', 'S2', 144, 0.4330304559986539, 0.057757101829644775, 0.31427007923878697, 0.5556475748896157, 0.9432730220768825, 0.4330304559986539, 12, 139.06996127732725, 0.2602040816326531, 0.2602040816326531, NULL);
INSERT INTO public.rr_estimates_rows VALUES ('8ed06b8d4d17', 'rr', 3, 'area', 'A1', 36, 0.20577350111028866, 0.0935056304506129, 0.04591526879893909, 0.4506169723541489, 0.7223570089734629, 0.20577350111028866, 3, 35.547178814266964, 0.2602040816326531, 0.2602040816326531, NULL);
INSERT INTO public.rr_estimates_rows VALUES ('8ed06b8d4d17', 'rr', 4, 'area', 'A2', 36, 0.18340469702867523, 0.09709180797440886, 0.027835389426995878, 0.4292324613436165, 0.8047844168577708, 0.18340469702867523, 3, 35.342940237475666, 0.2602040816326531, 0.2602040816326531, NULL);
INSERT INTO public.rr_estimates_rows VALUES ('8ed06b8d4d17', 'rr', 5, 'area', 'A3', 36, 0.12474120082815734, 0.09269573139593212, 0, 0.367206399475166, 0.8141573714254461, 0.12474120082815734, 3, 35.46213939684895, 0.2602040816326531, 0.2602040816326531, NULL);
INSERT INTO public.rr_estimates_rows VALUES ('8ed06b8d4d17', 'rr', 6, 'area', 'A4', 36, 0.37206823027718555, 0.07506649733046641, 0.1595793360746777, 0.6153331740386542, 0.3993707407955405, 0.37206823027718555, 3, 34.31325642295987, 0.260204081632653, 0.260204081632653, NULL);
INSERT INTO public.rr_estimates_rows VALUES ('8ed06b8d4d17', 'rr', 7, 'area', 'A5', 36, 0.4595825984714874, 0.034275952581012556, 0.23768221389034186, 0.689595535643355, 0.08085296168536747, 0.4595825984714874, 3, 35.474852154322726, 0.2602040816326531, 0.2602040816326531, NULL);
INSERT INTO public.rr_estimates_rows VALUES ('8ed06b8d4d17', 'rr', 8, 'area', 'A6', 36, 0.6190476190476192, 0, 0.38388096095723284, 0.8285889293042596, NULL, 0.6190476190476192, 3, 34.50298962782185, 0.2602040816326531, 0.2602040816326531, 'Too little variation between clusters: the interval comes from the effective sample size.');
INSERT INTO public.rr_estimates_rows VALUES ('8ed06b8d4d17', 'rr', 9, 'area', 'A7', 36, 0.2279843444227006, 0.10477161692224692, 0.05889190272118457, 0.47881635220417196, 0.8807611741212663, 0.2279843444227006, 3, 34.42284090175053, 0.2602040816326531, 0.2602040816326531, NULL);
INSERT INTO public.rr_estimates_rows VALUES ('8ed06b8d4d17', 'rr', 10, 'area', 'A8', 36, 0.4224489795918368, 0.06721107619272661, 0.20245432641832026, 0.6587897543822833, 0.3135852189048065, 0.4224489795918368, 3, 35.299202766304866, 0.2602040816326531, 0.2602040816326531, NULL);
INSERT INTO public.runs VALUES ('8ed06b8d4d17', 'synthetic', 'finished', 1, '0.1.0', '10b0e495c52bbf2a95ef19120a453cbf', 'succeeded', '2026-12-21 04:44:11.063917+00', '2026-12-21 04:44:14.746626+00', 25, 50, false, '449f48861b4c4a9088ed577e568147d2');
INSERT INTO public.runs VALUES ('a793d9d3f3bf', 'synthetic', 'begun', 1, '0.1.0', '79b8215174a21991cb9067d3655e889d', 'running', '2026-12-21 04:44:36.092915+00', NULL, 25, 50, false, 'served');
INSERT INTO public.runs VALUES ('cd5b06e37953', 'synthetic', 'queued', 1, '0.1.0', '034b6692aa921aeac4a8a7e145c60c8c', 'running', '2026-12-21 04:44:45.847884+00', NULL, 25, 50, false, 'served');
INSERT INTO public.sae_candidates_rows VALUES ('8ed06b8d4d17', 'sae', 0, 'anc', -6.650060686543013, 19.30012137308603, 19.538445998125532, true, 'anc', 'independent', NULL);
INSERT INTO public.sae_candidates_rows VALUES ('8ed06b8d4d17', 'sae', 1, 'plain', -8.30768270602729, 20.61536541205458, 20.774248495414252, false, '', 'independent', NULL);
INSERT INTO public.sae_coefficients_rows VALUES ('8ed06b8d4d17', 'sae', 0, 'intercept', -1.9707577791209618, 0.7703317181158356, 0.010517818066004603);
INSERT INTO public.sae_coefficients_rows VALUES ('8ed06b8d4d17', 'sae', 1, 'anc', 4.422583483333939, 2.5609042166363567, 0.0841745432954405);
INSERT INTO public.sae_diagnostics_rows VALUES ('8ed06b8d4d17', 'sae', 0, 'residual_mean', -0.03304126013832989);
INSERT INTO public.sae_diagnostics_rows VALUES ('8ed06b8d4d17', 'sae', 1, 'residual_sd', 1.0648512745429939);
INSERT INTO public.sae_diagnostics_rows VALUES ('8ed06b8d4d17', 'sae', 2, 'morans_i', 0.09624961114181879);
INSERT INTO public.sae_diagnostics_rows VALUES ('8ed06b8d4d17', 'sae', 3, 'morans_i_p', 0.1534437163686473);
INSERT INTO public.sae_diagnostics_rows VALUES ('8ed06b8d4d17', 'sae', 4, 'median_precision_gain', 0.9996406437940848);
INSERT INTO public.sae_estimates_rows VALUES ('8ed06b8d4d17', 'sae', 0, 'total', 'all', 0.3324450993947676, 0.022673435357625674, 0.3345808919585096, 0.024351435715832755, 0.2886572367035943, 0.383868030891866, 0.07278190805604197, NULL, NULL, NULL, 139854.812838657, 120658.7249421024, 160456.83691279998, 576, 0.289655581520501, 0.3781903387204149, NULL, 0.8669329528417259, NULL);
INSERT INTO public.sae_estimates_rows VALUES ('8ed06b8d4d17', 'sae', 1, 'zone', 'Z1', 0.22980201400753064, 0.029530623434623215, 0.24370355896405416, 0.030906329452124563, 0.18829350498124567, 0.30920794527261686, 0.12681936030603144, NULL, NULL, NULL, 58732.55771033705, 45378.73470048021, 74519.11481070066, 288, 0.17726297336274305, 0.29237921602878136, NULL, 0.9129571029139706, NULL);
INSERT INTO public.sae_estimates_rows VALUES ('8ed06b8d4d17', 'sae', 2, 'zone', 'Z2', 0.4722020687638302, 0.03536061813423465, 0.45831782558372847, 0.037257610771581434, 0.38668814534562695, 0.531712847131596, 0.0812920831174937, NULL, NULL, NULL, 81122.25512831994, 68443.80172617597, 94113.17394229249, 288, 0.404078475180098, 0.5413768794834114, NULL, 0.9007612477244991, NULL);
INSERT INTO public.sae_estimates_rows VALUES ('8ed06b8d4d17', 'sae', 3, 'area', 'A1', 0.23734392960507925, 0.038908971104213166, 0.23253099985833928, 0.03897182409878281, 0.1649171520459145, 0.3173317244550446, 0.1675984024604243, 0.8644629617145558, -1.1940745390872884, 0.047688983405851475, 16277.16999008375, 11544.200643214015, 22213.220711853122, 72, 0.17001212834010998, 0.32102779320696695, 0.5242984595515058, 0.9967770402344429, NULL);
INSERT INTO public.sae_estimates_rows VALUES ('8ed06b8d4d17', 'sae', 4, 'area', 'A2', 0.192743783384994, 0.06907628549233832, 0.21855602312606848, 0.06768927173462999, 0.11396170912213324, 0.3781743300528797, 0.30971130772994143, 0.5992307924703039, -1.2741010802128712, 0.1570791084795247, 18358.705942589753, 9572.783566259192, 31766.643724441896, 72, 0.09304023918986185, 0.35721035264947, -0.6212848581483007, 1.0414016667166186, NULL);
INSERT INTO public.sae_estimates_rows VALUES ('8ed06b8d4d17', 'sae', 5, 'area', 'A3', 0.151510201645269, 0.0562431470110453, 0.19250113026442803, 0.06067156751709913, 0.09985526721799648, 0.3387553996044801, 0.3151751235629526, 0.6062394268711818, -1.4338396301734382, 0.15234212783721024, 5390.031647403985, 2795.9474821039016, 9485.151188925443, 72, 0.07202537056679398, 0.2911873782581719, -1.1486072158842242, 0.8593474547512562, 'A source''s standard error is implausibly small, so the sources are pooled by effective size.');
INSERT INTO public.sae_estimates_rows VALUES ('8ed06b8d4d17', 'sae', 6, 'area', 'A4', 0.31077028564495435, 0.04511110519325435, 0.31706186661456887, 0.04506769228315829, 0.23590920763643775, 0.4111108422253106, 0.14214163552485515, 0.86917440162829, -0.767307357115803, 0.04331914638089989, 18706.650130259564, 13918.643250549827, 24255.539691293325, 72, 0.23033268205503948, 0.4045342274070282, -0.4185460670938674, 1.0019274925046981, NULL);
INSERT INTO public.sae_estimates_rows VALUES ('8ed06b8d4d17', 'sae', 7, 'area', 'A5', 0.4822685208603526, 0.07343961891952795, 0.4456997095124553, 0.06973981889547937, 0.3161900298098109, 0.5830275674411808, 0.1564726595217367, 0.7730592588129185, -0.21806115229105, 0.07968686035163597, 19610.787218548034, 13912.361311631681, 25653.212967411953, 72, 0.34530563549297544, 0.621948588723627, 1.125411221506669, 1.1089174019152068, 'A source''s standard error is implausibly small, so the sources are pooled by effective size.');
INSERT INTO public.sae_estimates_rows VALUES ('8ed06b8d4d17', 'sae', 8, 'area', 'A6', 0.6010557144401107, 0.07325994650888618, 0.5498292796793649, 0.07264161761121578, 0.4072774438599553, 0.6846433168233376, 0.13211667747773823, 0.7594504674203396, 0.19998094015046958, 0.08613125944107979, 31340.2689417238, 23214.814300017453, 39024.66905893024, 72, 0.4550371498927957, 0.731072397477708, 1.5415659469963534, 1.0170965498995215, 'A source''s standard error is implausibly small, so the sources are pooled by effective size.');
INSERT INTO public.sae_estimates_rows VALUES ('8ed06b8d4d17', 'sae', 9, 'area', 'A7', 0.2518015823941013, 0.07968054591401652, 0.3178001608717596, 0.08445054339635119, 0.17838067594628274, 0.4998893837625699, 0.26573474086575155, 0.6222822673999467, -0.763899873864434, 0.1517306946194018, 10487.405308768068, 5886.56230622733, 16496.34966416481, 72, 0.13057280027376827, 0.42992677202421825, -1.453612915133512, 0.8902248333958762, NULL);
INSERT INTO public.sae_estimates_rows VALUES ('8ed06b8d4d17', 'sae', 10, 'area', 'A8', 0.46024007700583214, 0.04867008965680203, 0.4577626432390707, 0.04873461325734881, 0.36489714748036106, 0.5536589093052671, 0.10646262637883433, 0.8847594805425057, -0.1693530296052258, 0.0385492100296261, 19683.79365928004, 15690.577341655526, 23807.333100126485, 72, 0.3679433734403092, 0.5553466569687071, 0.18644534709873706, 0.9973537950834716, NULL);
INSERT INTO public.sae_fit_rows VALUES ('8ed06b8d4d17', 'sae', 0, 'variance', 0.2946959534925337);
INSERT INTO public.sae_fit_rows VALUES ('8ed06b8d4d17', 'sae', 1, 'rho', NULL);
INSERT INTO public.sae_fit_rows VALUES ('8ed06b8d4d17', 'sae', 2, 'loglik', -6.846858331413083);
INSERT INTO public.sae_fit_rows VALUES ('8ed06b8d4d17', 'sae', 3, 'aic', 19.693716662826166);
INSERT INTO public.sae_fit_rows VALUES ('8ed06b8d4d17', 'sae', 4, 'bic', 19.932041287865673);
INSERT INTO public.sae_fit_rows VALUES ('8ed06b8d4d17', 'sae', 5, 'areas', 8);
INSERT INTO public.sae_fit_rows VALUES ('8ed06b8d4d17', 'sae', 6, 'sampled_areas', 8);
INSERT INTO public.schemaversions VALUES ('0001-runs.sql', '2026-12-21 04:44:10.364002+00');
INSERT INTO public.schemaversions VALUES ('0002-results.sql', '2026-12-21 04:44:10.364002+00');
INSERT INTO public.survey_estimates_rows VALUES ('8ed06b8d4d17', 'survey', 0, 'total', 'all', 288, 0.34133197186294534, 0.030272070762656936, 0.28176837560959617, 0.4063629177741716, 1.1698295936250829, 24, 279.093296832984, NULL);
INSERT INTO public.survey_estimates_rows VALUES ('8ed06b8d4d17', 'survey', 1, 'stratum', 'S1', 144, 0.2237360472751149, 0.033264243524014615, 0.15925983352348602, 0.3048504637307632, 0.9110578610701264, 12, 140.31460243684813, NULL);
INSERT INTO public.survey_estimates_rows VALUES ('8ed06b8d4d17', 'survey', 2, 'stratum', 'S2', 144, 0.46790341578327443, 0.05607311777484922, 0.35855964072188773, 0.5804193143043154, 1.805921047564811, 12, 139.06996127732725, NULL);
INSERT INTO public.survey_estimates_rows VALUES ('8ed06b8d4d17', 'survey', 3, 'area', 'A1', 36, 0.24395509499136442, 0.042789433359287955, 0.11939916387191446, 0.4343558705330543, 0.3474430519924867, 3, 35.547178814266964, NULL);
INSERT INTO public.survey_estimates_rows VALUES ('8ed06b8d4d17', 'survey', 4, 'area', 'A2', 36, 0.20231607629427795, 0.09829657423876038, 0.07287745344201177, 0.4500531361195266, 2.0954802689809653, 3, 35.342940237475666, NULL);
INSERT INTO public.survey_estimates_rows VALUES ('8ed06b8d4d17', 'survey', 5, 'area', 'A3', 36, 0.16666666666666669, 0, 0.07449281016072959, 0.33198151911391216, NULL, 3, 35.46213939684895, 'Too little variation between clusters: the interval comes from the effective sample size.');
INSERT INTO public.survey_estimates_rows VALUES ('8ed06b8d4d17', 'survey', 6, 'area', 'A4', 36, 0.27611940298507465, 0.056439134662163125, 0.13686836615822578, 0.4785036205025505, 0.5577824885961844, 3, 34.31325642295987, NULL);
INSERT INTO public.survey_estimates_rows VALUES ('8ed06b8d4d17', 'survey', 7, 'area', 'A5', 36, 0.49511316872427985, 0.03804359954342864, 0.3207434031966858, 0.6706798736470451, 0.20264352268797012, 3, 35.474852154322726, NULL);
INSERT INTO public.survey_estimates_rows VALUES ('8ed06b8d4d17', 'survey', 8, 'area', 'A6', 36, 0.5908687943262412, 0.058956135475007186, 0.39513219627224716, 0.761497249251607, 0.5032368101342606, 3, 34.50298962782185, NULL);
INSERT INTO public.survey_estimates_rows VALUES ('8ed06b8d4d17', 'survey', 9, 'area', 'A7', 36, 0.28447488584474884, 0.12271410139542044, 0.11548610509797674, 0.5476411745797639, 2.5893345956459246, 3, 34.42284090175053, NULL);
INSERT INTO public.survey_estimates_rows VALUES ('8ed06b8d4d17', 'survey', 10, 'area', 'A8', 36, 0.501904761904762, 0.07057163000236294, 0.3118109373983623, 0.6914495302155951, 0.6972598135299379, 3, 35.299202766304866, NULL);
INSERT INTO public.sweep_cells_rows VALUES ('8ed06b8d4d17', 'sweep', 0, 400, 100, 10, 0.1, 'discrete(1)', 'degree', 1, 1, true, 'poisson', 0, 'none', 'rds-ii', 6000, 0.09976583333333333, 0.00023032828236245465, 0.0004304462866310509, 0.0011115718011587463, 2.1511687544821147e-05, -0.1004644620082633, -0.023618698120117188, -0.0022201538085937504, 0.020833969116210938, 0.13944425356514437, 0, 0, NULL, NULL, NULL);
INSERT INTO public.sweep_cells_rows VALUES ('8ed06b8d4d17', 'sweep', 1, 400, 100, 10, 0.1, 'discrete(1)', 'degree', 1, 1, true, 'poisson', 0, 'none', 'naive', 6000, 0.09976583333333333, 0.009825833333333336, 0.0004502525328417042, 0.0013127083333333335, 2.651696376825925e-05, -0.0975, -0.015, 0.007500000000000007, 0.0325, 0.16, 0, 0, NULL, NULL, NULL);
INSERT INTO public.sweep_cells_rows VALUES ('8ed06b8d4d17', 'sweep', 2, 400, 100, 10, 0.2, 'discrete(1)', 'degree', 1, 1, true, 'poisson', 0, 'none', 'rds-ii', 6000, 0.19930625000000002, 0.0009530986257007589, 0.0005764859411593691, 0.0019945923030763794, 3.7921365545857186e-05, -0.1351449092735122, -0.029979705810546875, -0.0004204644097222227, 0.029781087239583334, 0.18672824491148649, 0, 0, NULL, NULL, NULL);
INSERT INTO public.sweep_cells_rows VALUES ('8ed06b8d4d17', 'sweep', 3, 400, 100, 10, 0.2, 'discrete(1)', 'degree', 1, 1, true, 'poisson', 0, 'none', 'naive', 6000, 0.19930625000000002, 0.019968750000000004, 0.0005964122394223691, 0.002532640625, 4.982688086901988e-05, -0.13, -0.010000000000000009, 0.01999999999999999, 0.04999999999999999, 0.22999999999999998, 0, 0, NULL, NULL, NULL);
INSERT INTO public.sweep_cells_rows VALUES ('8ed06b8d4d17', 'sweep', 4, 400, 100, 10, 0.3, 'discrete(1)', 'degree', 1, 1, true, 'poisson', 0, 'none', 'rds-ii', 6000, 0.2997270833333333, 0.00010970588136765073, 0.0006812628995118212, 0.002784262745749678, 5.119858757211577e-05, -0.17209796667029187, -0.0360870361328125, -0.0010375976562500004, 0.034871419270833336, 0.21581118027619528, 0, 0, NULL, NULL, NULL);
INSERT INTO public.sweep_cells_rows VALUES ('8ed06b8d4d17', 'sweep', 5, 400, 100, 10, 0.3, 'discrete(1)', 'degree', 1, 1, true, 'poisson', 0, 'none', 'naive', 6000, 0.2997270833333333, 0.029212916666666672, 0.000684220931641278, 0.0036618760416666668, 6.660095116146827e-05, -0.16, -0.007500000000000007, 0.027500000000000024, 0.065, 0.24250000000000005, 0, 0, NULL, NULL, NULL);
SELECT pg_catalog.setval('public.outbox_id_seq', 26, true);
ALTER TABLE ONLY public.analyses
    ADD CONSTRAINT analyses_pkey PRIMARY KEY (run_id, id);
ALTER TABLE ONLY public.inputs
    ADD CONSTRAINT inputs_pkey PRIMARY KEY (hash);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_pkey PRIMARY KEY (run_id, analysis_id, shard);
ALTER TABLE ONLY public.outbox
    ADD CONSTRAINT outbox_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.rds_bottlenecks_rows
    ADD CONSTRAINT rds_bottlenecks_rows_pkey PRIMARY KEY (computed_in, analysis_id, ordinal);
ALTER TABLE ONLY public.rds_chains_rows
    ADD CONSTRAINT rds_chains_rows_pkey PRIMARY KEY (computed_in, analysis_id, ordinal);
ALTER TABLE ONLY public.rds_convergence_rows
    ADD CONSTRAINT rds_convergence_rows_pkey PRIMARY KEY (computed_in, analysis_id, ordinal);
ALTER TABLE ONLY public.rds_diagnostics_rows
    ADD CONSTRAINT rds_diagnostics_rows_pkey PRIMARY KEY (computed_in, analysis_id, ordinal);
ALTER TABLE ONLY public.rds_estimates_rows
    ADD CONSTRAINT rds_estimates_rows_pkey PRIMARY KEY (computed_in, analysis_id, ordinal);
ALTER TABLE ONLY public.rds_recruitment_rows
    ADD CONSTRAINT rds_recruitment_rows_pkey PRIMARY KEY (computed_in, analysis_id, ordinal);
ALTER TABLE ONLY public.rr_devices_rows
    ADD CONSTRAINT rr_devices_rows_pkey PRIMARY KEY (computed_in, analysis_id, ordinal);
ALTER TABLE ONLY public.rr_estimates_rows
    ADD CONSTRAINT rr_estimates_rows_pkey PRIMARY KEY (computed_in, analysis_id, ordinal);
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT runs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.sae_candidates_rows
    ADD CONSTRAINT sae_candidates_rows_pkey PRIMARY KEY (computed_in, analysis_id, ordinal);
ALTER TABLE ONLY public.sae_coefficients_rows
    ADD CONSTRAINT sae_coefficients_rows_pkey PRIMARY KEY (computed_in, analysis_id, ordinal);
ALTER TABLE ONLY public.sae_diagnostics_rows
    ADD CONSTRAINT sae_diagnostics_rows_pkey PRIMARY KEY (computed_in, analysis_id, ordinal);
ALTER TABLE ONLY public.sae_estimates_rows
    ADD CONSTRAINT sae_estimates_rows_pkey PRIMARY KEY (computed_in, analysis_id, ordinal);
ALTER TABLE ONLY public.sae_fit_rows
    ADD CONSTRAINT sae_fit_rows_pkey PRIMARY KEY (computed_in, analysis_id, ordinal);
ALTER TABLE ONLY public.schedules
    ADD CONSTRAINT schedules_pkey PRIMARY KEY (path);
ALTER TABLE ONLY public.schemaversions
    ADD CONSTRAINT schemaversions_pkey PRIMARY KEY (scriptname);
ALTER TABLE ONLY public.survey_estimates_rows
    ADD CONSTRAINT survey_estimates_rows_pkey PRIMARY KEY (computed_in, analysis_id, ordinal);
ALTER TABLE ONLY public.sweep_cells_rows
    ADD CONSTRAINT sweep_cells_rows_pkey PRIMARY KEY (computed_in, analysis_id, ordinal);
CREATE INDEX analyses_by_fingerprint ON public.analyses USING btree (fingerprint);
CREATE INDEX analyses_by_input ON public.analyses USING btree (kept_input);
CREATE INDEX outbox_by_channel ON public.outbox USING btree (channel, id);
CREATE INDEX runs_by_round ON public.runs USING btree (study, round, started);
CREATE INDEX runs_by_start ON public.runs USING btree (started);
ALTER TABLE ONLY public.analyses
    ADD CONSTRAINT analyses_kept_input_fkey FOREIGN KEY (kept_input) REFERENCES public.inputs(hash);
ALTER TABLE ONLY public.analyses
    ADD CONSTRAINT analyses_map_hash_fkey FOREIGN KEY (map_hash) REFERENCES public.inputs(hash);
ALTER TABLE ONLY public.analyses
    ADD CONSTRAINT analyses_run_id_fkey FOREIGN KEY (run_id) REFERENCES public.runs(id);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_run_id_analysis_id_fkey FOREIGN KEY (run_id, analysis_id) REFERENCES public.analyses(run_id, id);
ALTER TABLE ONLY public.schedules
    ADD CONSTRAINT schedules_last_run_id_fkey FOREIGN KEY (last_run_id) REFERENCES public.runs(id);
