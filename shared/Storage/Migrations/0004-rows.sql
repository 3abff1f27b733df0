-- Runs stored before this script keep their respondents' rows until `forget`. Later ones drop them on success.
alter table runs add column keeps_rows boolean not null default true;

-- Whether these are respondents' rows, to be deleted as soon as no analysis keeps them.
alter table inputs add column short_lived boolean not null default false;
create index inputs_short_lived on inputs (hash) where short_lived;

-- Names the key that `content` is encrypted with; null if it is in the clear.
alter table inputs add column key_id text;

-- Deleting an input looks for the analyses that refer to it.
create index analyses_by_map on analyses (map_hash);
