// The script of the workers that compute in the background.
import { initSync } from "../core/generated/core";
import { jobs } from "./jobs";
import { ledger } from "./ledger";
import { serve } from "./serve";

serve(initSync, { ...jobs, ...ledger });
