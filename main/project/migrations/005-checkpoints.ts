export default `
-- Its values are the run's array that is named after its kind and step.
CREATE TABLE checkpoints (
  run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  kind   TEXT NOT NULL,
  step   INTEGER NOT NULL,
  facts  TEXT NOT NULL CHECK (json_valid(facts)),
  PRIMARY KEY (run_id, kind, step)
) STRICT;
`;
