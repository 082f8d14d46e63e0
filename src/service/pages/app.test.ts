import { expect, test } from "vitest";
import { example, ORDER_MODEL } from "../../../test/support/examples";
import { opened } from "../../../test/support/formats";
import { randomId } from "../../net/random";
import { app } from "./app";

function visitor(change) {
  const json = JSON.parse(ORDER_MODEL);
  const text = change(json) ?? opened(JSON.stringify(json)).text;
  const start = { session: randomId(), attributes: new Map(), page: 1 };
  return {
    screen: (visit = {}) => app.screen(text, { ...start, ...visit }),
    create: () => app.create(text, start),
    act: (visit, deed) =>
      app.act(text, { ...start, ...visit }, { asAdmin: false, fields: [], entries: new Map(), ...deed }),
  };
}

const labelsOf = ({ menu }) => menu.map(({ label }) => label);

test("a navigation item leads to the view that it names, or to one of the kind that its path suggests", async () => {
  const { screen } = visitor((json) => {
    const paths = ["/", "/purchases/new", "/x/parcel"];
    json.navigation.items = paths.map((path, index) => ({ label: `Item ${index}`, path }));
  });
  const first = await screen();
  expect(labelsOf(first)).toEqual(["Item 0", "Item 1", "Item 2", "Summary"]);
  const pages = await Promise.all(first.menu.map(({ id }) => screen({ item: id })));
  expect(pages.map(({ content }) => content.kind)).toEqual(["table", "form", "detail", "card"]);
});

test("every transition has a button somewhere", async () => {
  expect(labelsOf(await visitor(() => example("counter")).screen())).toEqual(["Details", "All instances"]);
  const { screen } = visitor((json) => void (json.views[0].actions = []));
  const { content } = await screen({ item: (await screen()).menu.at(-1).id });
  expect([content.title, content.actions.map(({ id }) => id)]).toEqual(["Other actions", ["approve", "decline"]]);
});

test.each(["POST", "GET"])(
  "a form is sent by %s with the user's attributes, and its password is never shown",
  async (method) => {
    const { screen, act } = visitor((json) => {
      json.transitions[0].http_method = method;
      json.access[1].guard = "user.age >= 18";
      json.views[1].groups[0].fields.push({ binding: "pin", type: "password" });
    });
    const { menu, attributes } = await screen();
    const fields = (await screen({ item: menu[1].id })).content.groups[0].fields;
    const entries = new Map(Object.entries({ product: "a&b=c", quantity: "4", pin: "s3cret" }));
    const aged = (age) => ({ attributes: new Map([["customer", new Map([["age", age]])]]) });
    expect([attributes, (await act(aged("17"), { action: "place", fields, entries })).status]).toEqual([["age"], 403]);
    const { body } = await act(aged("18"), { action: "place", fields, entries });
    expect(body.state).toMatchObject({ item: "a&b=c", total: 4 });
    expect(JSON.stringify(body)).not.toContain("s3cret");
  },
);

test("a table is paged", async () => {
  const { screen, create } = visitor(() => {});
  for (let count = 0; count < 12; count++) await create();
  expect((await screen({ page: 2 })).content.rows).toMatchObject({ pages: 2, items: [{ number: 11 }, { number: 12 }] });
});
