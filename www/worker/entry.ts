// The script of every worker but the one that computes the trial on screen.
import { jobs } from "./jobs";
import { ledger } from "./ledger";
import { serve } from "./serve";

serve({ ...jobs, ...ledger });
