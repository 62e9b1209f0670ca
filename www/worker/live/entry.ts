// The script of the worker that computes the trial on screen. It is apart so that the first download stays small.
import { initSync } from "../../core/generated/starter";
import { serve } from "../serve";
import { live } from "./player";

serve(initSync, live);
