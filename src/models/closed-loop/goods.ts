import type { Good } from "../process-network";
import type { Item } from "./items";
import type { RowOf } from "./tables";

type ItemStage = "ready" | "stocked" | "for repair" | "used" | "for rebuild" | "for disassembly" | "removed";
type MaterialStage = "raw" | "for recycling" | "for incineration" | "for landfill";

/** Makes each good once, since the network compares them by identity. */
export class Goods {
  private readonly made = new Map<object, Map<string, Good>>();

  item(item: Item, stage: ItemStage): Good {
    return this.find(item, stage, item.weight);
  }

  material(material: RowOf<"materials">, stage: MaterialStage): Good {
    return this.find(material, stage, 1);
  }

  private find(of: { readonly name: string }, stage: ItemStage | MaterialStage, weight: number): Good {
    const stages = this.made.get(of) ?? new Map<string, Good>();
    const good = stages.get(stage) ?? { name: `${of.name} (${stage})`, weight, local: stage === "removed" };
    this.made.set(of, stages.set(stage, good));
    return good;
  }
}
