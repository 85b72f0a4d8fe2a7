import type { Backbone } from "../../native-workers/features/backbone.ts";

/** A backbone that can be downloaded by its name. */
export interface Published extends Backbone {
  about: string;
  /** On Hugging Face. */
  repository: string;
  bytes: number;
  licence: string;
}

/** What nearly every network for photographs is trained with, and so assumed of one that says nothing else. */
export const IMAGENET: Pick<Backbone, "input" | "mean" | "deviation"> = {
  input: [224, 224],
  mean: [0.485, 0.456, 0.406],
  deviation: [0.229, 0.224, 0.225],
};

export const WEIGHTS_FILE = "model.safetensors";

/** The first is the default. */
export const PUBLISHED: Published[] = [
  {
    name: "dinov2-small",
    about: "A vision transformer, and the more accurate.",
    repository: "facebook/dinov2-small",
    licence: "Apache-2.0",
    bytes: 88_249_960,
    hash: "ae1e99fcefd534ed978cdeb8326f08030c96e28b7a81ffcbc98a857c84d14be1",
    ...IMAGENET,
    grid: [16, 16],
    token: true,
    channels: 384,
  },
  {
    name: "resnet18",
    about: "A convolutional network, and the quicker.",
    repository: "timm/resnet18.a1_in1k",
    licence: "Apache-2.0",
    bytes: 46_807_446,
    hash: "80c49dee3da4822c009c5a7fe591e9223c5a2cfcf95a4067ca4dfb5a7b89c612",
    ...IMAGENET,
    grid: [7, 7],
    token: false,
    channels: 512,
  },
];

/** By its name, or its repository's in full or in part. */
export function publishedAs(name: string = PUBLISHED[0].name): Published | undefined {
  return PUBLISHED.find((each) => [each.name, each.repository, each.repository.split("/")[1]].includes(name));
}

/** HF_ENDPOINT names a mirror, as it does for Hugging Face's own programs. */
export function addressOf({ repository }: Published): string {
  const endpoint = (process.env.HF_ENDPOINT || "https://huggingface.co").replace(/\/+$/, "");
  return `${endpoint}/${repository}/resolve/main/${WEIGHTS_FILE}`;
}

/** Without the user name and password that a mirror's address may hold. */
export function sourceOf(published: Published): string {
  return addressOf(published).replace(/^\w+:\/\/([^/]*@)?|\/resolve\/main\/[^/]*$/g, "");
}

/** What a user is told before anything is fetched. */
export function termsOf(published: Published): string {
  return `${Math.round(published.bytes / 1e6)} MB from ${sourceOf(published)}, under the ${published.licence} licence`;
}
