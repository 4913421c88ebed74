import { AttributeDefinition, Cluster } from 'zigbee-clusters';

type Definitions = Record<string, AttributeDefinition>;

/**
 * Adds a maker's attributes or commands to a standard cluster. This holds for the whole app, and only for nodes that are
 * built afterwards, so a driver calls it as its file loads.
 */
export function extendCluster(name: string, extra: { attributes?: Definitions; commands?: object }): void {
  const Standard = Cluster.getCluster(name);
  Cluster.addCluster(class extends Standard {
    static override get ATTRIBUTES(): Definitions {
      return { ...Standard.ATTRIBUTES, ...extra.attributes };
    }

    static override get COMMANDS(): object {
      return { ...Standard.COMMANDS, ...extra.commands };
    }
  });
}
