import type { Definition, Family } from "./define";
import { eoq } from "./eoq";
import { footprint } from "./footprint";
import { freight } from "./freight";
import { life } from "./life";
import { newsvendor } from "./newsvendor";
import { sites } from "./sites";

export const families: readonly Family[] = [eoq, newsvendor, sites, life, footprint, freight];

export const definitions: readonly Definition[] = families.flatMap(({ functions }) => functions);
