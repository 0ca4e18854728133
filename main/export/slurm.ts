import { JOB_FILES, type JobSettings } from '../study/cluster-job.ts';
import { plainWords } from './names.ts';

/** As days-hours:minutes. Slurm counts whole minutes, and takes 0 for no limit. */
function timeLimit(hours: number): string {
  const minutes = Math.max(Math.round(60 * hours), 1);
  const two = (count: number): string => String(Math.floor(count)).padStart(2, '0');
  return `${Math.floor(minutes / 1440)}-${two((minutes / 60) % 24)}:${two(minutes % 60)}:00`;
}

/** A script for sbatch that runs a job's study, or goes on from where its run stopped. */
export function slurmScript(
  name: string,
  { ranks, nodes, hours, memory, partition, account }: JobSettings,
): string {
  const { study, script, project, results } = JOB_FILES;
  const directives = Object.entries({
    'job-name': plainWords(name).join('-') || 'fissura',
    ntasks: ranks,
    nodes,
    time: timeLimit(hours),
    'mem-per-cpu': memory && `${Math.ceil(1024 * memory)}M`,
    partition,
    account,
  }).flatMap(([option, value]) => (value === undefined ? [] : `#SBATCH --${option}=${value}`));
  return `#!/bin/bash
${directives.join('\n')}

# Submit this from its own folder, which all nodes must see: sbatch ${script}
# If the job is stopped, submit it again to go on. The ranks may differ: sbatch --ntasks=N ${script}

# Load here what the cluster needs to find fissura and its MPI, such as modules.

set -euo pipefail

if [ ! -f ${study} ]; then
  echo "There is no ${study} in $PWD. Change to the job's folder, and submit ${script} from there." >&2
  exit 2
fi
if ! command -v fissura >/dev/null; then
  echo "There is no fissura command on this node. Install Fissura, and add it to PATH in ${script}." >&2
  exit 2
fi

status=
if [ -s ${project} ]; then
  status=$(fissura list ${project} --json | sed -n 's/^    "status": "\\(.*\\)",$/\\1/p')
fi

case $status in
  '') exec fissura run ${study} --ranks "$SLURM_NTASKS" --launcher srun --project ${project} --out ${results} ;;
  # The job may have been stopped while it wrote its files.
  finished*) exec fissura export ${project} 1 --out ${results} ;;
  *) exec fissura resume ${project} 1 --ranks "$SLURM_NTASKS" --launcher srun --out ${results} ;;
esac
`;
}
