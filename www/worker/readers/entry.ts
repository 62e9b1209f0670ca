// The script of a worker that reads one recording. It is fetched only when one is opened.
import { initSync } from "../../core/generated/readers";
import { serve } from "../serve";
import { readers } from "./readers";

serve(initSync, readers);
