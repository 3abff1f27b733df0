-- Which interval an RDS estimate or a sweep has, and the sweeps' settings from the field. Older rows get the values they had.

alter table rds_estimates_rows add column se_tree double precision;
alter table rds_estimates_rows add column interval_method text;
update rds_estimates_rows set interval_method = case estimator when 'naive' then 'binomial' else 'bootstrap' end;
$extend_view$ rds_estimates as select study, round, run_id, started, latest, t.*
from finished_analyses join rds_estimates_rows t using (computed_in, analysis_id);

alter table rds_breakdown_rows add column se_tree double precision;
alter table rds_breakdown_rows add column interval_method text;
$extend_view$ rds_breakdown as select study, round, run_id, started, latest, t.*
from finished_analyses join rds_breakdown_rows t using (computed_in, analysis_id);

alter table sweep_cells_rows add column recruits text;
alter table sweep_cells_rows add column communities bigint default 1;
alter table sweep_cells_rows add column seeding text default 'random';
alter table sweep_cells_rows add column interval_method text;
update sweep_cells_rows set interval_method = case estimator when 'naive' then 'binomial' else 'bootstrap' end
where coverage is not null;
$extend_view$ sweep_cells as select study, round, run_id, started, latest, t.*
from finished_analyses join sweep_cells_rows t using (computed_in, analysis_id);
