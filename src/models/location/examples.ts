import type { Example } from "../../planning/model";

const europe: Example = {
  id: "default",
  title: "Warehouses for Europe",
  source: "Synthetic data: real cities, invented yearly figures. Quantities are pallets.",
  settings: { "Single sourcing": "no", "Per unit-km Cost": 0.06, "Per unit-km CO2": 0.062 },
  tables: {
    Measures: [
      ["Measure", "Unit"],
      ["Cost", "EUR"],
      ["CO2", "kg"],
    ],
    Sites: [
      ["Site", "Status", "Capacity", "Latitude", "Longitude", "Fixed Cost", "Fixed CO2", "Unit Cost", "Unit CO2"],
      ["Rotterdam", null, 60000, 51.92, 4.48, 880000, 120000, 7.5, 1.2],
      ["Lille", null, 45000, 50.63, 3.06, 790000, 35000, 7.2, 0.3],
      ["Frankfurt", null, 60000, 50.11, 8.68, 930000, 150000, 8, 1.5],
      ["Poznań", null, 70000, 52.41, 16.93, 470000, 330000, 4.5, 3],
      ["Plzeň", null, 70000, 49.75, 13.38, 510000, 270000, 4.8, 2.4],
      ["Lyon", null, 45000, 45.76, 4.84, 720000, 32000, 7, 0.3],
      ["Turin", null, 45000, 45.07, 7.69, 660000, 115000, 6.4, 1.2],
      ["Zaragoza", null, 35000, 41.65, -0.89, 690000, 60000, 5.6, 0.7],
      ["Győr", null, 40000, 47.69, 17.63, 490000, 85000, 4.4, 0.9],
      ["Malmö", null, 25000, 55.6, 13, 640000, 18000, 8.4, 0.1],
    ],
    Customers: [
      ["Customer", "Demand", "Latitude", "Longitude"],
      ["Paris", 9800, 48.86, 2.35],
      ["Amsterdam", 4300, 52.37, 4.9],
      ["Brussels", 3600, 50.85, 4.35],
      ["Cologne", 6200, 50.94, 6.96],
      ["Hamburg", 4400, 53.55, 9.99],
      ["Berlin", 5600, 52.52, 13.4],
      ["Munich", 4700, 48.14, 11.58],
      ["Zurich", 2600, 47.38, 8.54],
      ["Milan", 6400, 45.46, 9.19],
      ["Rome", 4500, 41.9, 12.5],
      ["Marseille", 2900, 43.3, 5.37],
      ["Bordeaux", 2100, 44.84, -0.58],
      ["Barcelona", 4600, 41.39, 2.17],
      ["Madrid", 5200, 40.42, -3.7],
      ["Lisbon", 1900, 38.72, -9.14],
      ["Vienna", 3400, 48.21, 16.37],
      ["Prague", 2700, 50.08, 14.44],
      ["Warsaw", 3900, 52.23, 21.01],
      ["Budapest", 2500, 47.5, 19.04],
      ["Copenhagen", 2300, 55.68, 12.57],
      ["Stockholm", 2400, 59.33, 18.07],
    ],
  },
};

/** The cost of serving each whole customer (across) from each site (down). */
const PAPER_COSTS = [
  [168, 204, 171, 249, 193, 126, 220, 258, 197, 287],
  [212, 294, 201, 223, 152, 200, 300, 231, 204, 149],
  [174, 283, 257, 263, 126, 289, 292, 259, 248, 186],
  [211, 257, 279, 289, 291, 167, 282, 253, 259, 160],
  [108, 216, 173, 213, 141, 227, 154, 253, 269, 214],
  [264, 300, 294, 252, 112, 250, 282, 228, 266, 206],
  [261, 169, 287, 241, 126, 279, 281, 231, 249, 290],
  [287, 162, 181, 119, 147, 193, 155, 274, 247, 286],
  [160, 259, 255, 192, 231, 132, 236, 232, 129, 230],
  [185, 210, 198, 166, 277, 234, 179, 200, 284, 166],
];

const paper: Example = {
  id: "paper",
  title: "Ten sites, four measures",
  source: "Data from Arslan, chapter 7 and appendix G.",
  settings: { "Single sourcing": "no" },
  tables: {
    Measures: [
      ["Measure", "Unit", "Better"],
      ["Cost", "money units", "lower"],
      ["CO2", "emission units", "lower"],
      ["Waste", "waste units", "lower"],
      ["Development", "points", "higher"],
    ],
    Sites: [
      ["Site", "Status", "Capacity", "Fixed Cost", "Fixed Waste", "Unit Development"],
      ["Site 1", null, null, 86, 121, 8],
      ["Site 2", null, null, 93, 142, 48],
      ["Site 3", null, null, 83, 126, 68],
      ["Site 4", null, null, 79, 113, 22],
      ["Site 5", null, null, 94, 141, 53],
      ["Site 6", null, null, 52, 136, 1],
      ["Site 7", null, null, 66, 142, 40],
      ["Site 8", null, null, 58, 124, 0],
      ["Site 9", null, null, 84, 117, 50],
      ["Site 10", null, null, 75, 120, 37],
    ],
    Customers: [["Customer", "Demand"], ...PAPER_COSTS[0].map((_, k) => [`Customer ${k + 1}`, 1])],
    Lanes: [
      ["Site", "Customer", "Unit Cost", "Unit CO2"],
      ...PAPER_COSTS.flatMap((costs, site) =>
        costs.map((cost, k) => [`Site ${site + 1}`, `Customer ${k + 1}`, cost, 3 * cost]),
      ),
    ],
  },
};

export const examples = [europe, paper];
