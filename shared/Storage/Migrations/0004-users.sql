-- A removed user keeps a row without a token, so that removing the last one does not open the server to everyone.
create table users (
  name text primary key,
  role text not null,
  -- SHA-256. A token is 32 random bytes, so a slower hash would add nothing.
  token_hash text unique,
  added timestamptz not null
);

create table sessions (
  cookie_hash text primary key,
  -- A user's token_hash, or the cookie signed with HIVPIPE_TOKEN.
  credential text not null,
  ends timestamptz not null
);

create table audit (
  id $identity$,
  happened timestamptz not null,
  who text not null,
  action text not null,
  subject text not null,
  detail text
);
