import { describe, expect, test } from "vitest";
import { resolverWith } from "../support/contexts.js";

const library = (baseModel: string) => ({
  "pydantic/__init__.pyi":
    "from .main import BaseModel as BaseModel, RootModel as RootModel\nfrom .fields import *\nclass ConfigDict(dict): ...\n",
  "pydantic/fields.pyi": `def Field(default=..., **options): ...
class AliasChoices: ...
class AliasPath: ...
`,
  "pydantic/alias_generators.pyi": "def to_camel(name): ...\ndef to_pascal(name): ...\ndef to_snake(name): ...\n",
  "pydantic/main.pyi": `from typing import Any, dataclass_transform
from .fields import Field
@dataclass_transform(kw_only_default=True, field_specifiers=(Field,))
class ModelMetaclass(type): ...
class BaseModel(metaclass=ModelMetaclass):
    ${baseModel}
    def __init__(self, /, **data: Any) -> None: ...
class RootModel[T](BaseModel):
    root: T
    def __init__(self, /, root: T = ..., **data) -> None: ...
`,
  "pydantic_settings.pyi": `from pydantic import BaseModel
class BaseSettings(BaseModel):
    def __init__(self, _env_file: str = ..., **values) -> None: ...
`,
});
const imports = `from typing import *
from pydantic import BaseModel, RootModel, ConfigDict, Field, AliasChoices, AliasPath
from pydantic.alias_generators import *
from pydantic_settings import BaseSettings
`;

function within(baseModel: string, source: string) {
  return resolverWith({ ...library(baseModel), "kiln.py": `${imports}${source}\n` });
}
const model = (...lines: string[]) => `class C(BaseModel):\n${lines.map((line) => `    ${line}\n`).join("")}`;
const constructorIn = (baseModel: string) => (_: string, source: string, expected: string | undefined) => {
  expect(within(baseModel, source).describe("kiln.C")?.constructors?.at(0)?.text).toBe(expected);
};

describe("version 2", () => {
  const baseModel = "model_config: Any";

  test.each([
    ["private names and constants are no fields", model("a: int", "_b: int", "c: Final[int] = 1"), "C(*, a: int)"],
    ["Optional gives no default", model("a: Optional[int]"), "C(*, a: Optional[int])"],
    ["an ellipsis marks a required field", model("a: int = ...", "b: int = Field(...)"), "C(*, a: int, b: int)"],
    ["a factory is a default", model("a: list = Field(default_factory=list)"), "C(*, a: list = ...)"],
    [
      "a Field may stand behind an alias",
      `A = Annotated[int, Field(3, alias="b")]\n${model("a: A")}`,
      "C(*, b: A = 3)",
    ],
    ["a Field may be a constant", `F = Field(alias="b")\n${model("a: int = F")}`, "C(*, b: int)"],
    ["validation_alias beats alias", model("a: int = Field(alias='b', validation_alias='c')"), "C(*, c: int)"],
    [
      "the first choice that is a name is the keyword",
      model("a: int = Field(validation_alias=AliasChoices('a-b', AliasPath('p', 0), 'b'))"),
      "C(*, b: int)",
    ],
    ["an alias that is no name needs a mapping", model("a: int = Field(alias='class')"), "C(**extra_data: Any)"],
    [
      "with populate_by_name, the field's name stands in for such an alias",
      model("model_config = {'populate_by_name': True}", "a: int = Field(alias='a-b')"),
      "C(*, a: int)",
    ],
    [
      "configuration is inherited, and may be a constant",
      "O = ConfigDict(alias_generator=to_camel)\nclass B(BaseModel):\n    model_config = O\nclass C(B):\n    top_heat: int",
      "C(*, topHeat: int)",
    ],
    [
      "a subclass may forbid extras again",
      "class B(BaseModel, extra='allow'): ...\nclass C(B, extra='forbid'): ...",
      "C()",
    ],
    [
      "a redeclared field loses its default",
      "class B(BaseModel):\n    a: int = 1\nclass C(B):\n    a: int",
      "C(*, a: int)",
    ],
    ["a plain mixin gives fields", "class M:\n    a: int = 1\nclass C(M, BaseModel): ...", "C(*, a: int = 1)"],
    ["a root model takes its type argument", "class C(RootModel[list[int]]): ...", "C(root: list[int] = ...)"],
    [
      "the fields take the place of a written __init__'s **data",
      model("a: int", "b: int", "def __init__(self, b, **data): ..."),
      "C(b, *, a: int)",
    ],
    [
      "an inherited __init__ with no **data hides the fields",
      "class B(BaseModel):\n    def __init__(self, text): ...\nclass C(B):\n    a: int",
      "C(text)",
    ],
    ["settings keep their options", "class C(BaseSettings):\n    a: int", "C(_env_file: str = ..., *, a: int)"],
    ["a generator of one's own is not run", "class C(BaseModel, alias_generator=lambda s: s):\n    a: int", undefined],
    ["nor is a helper that makes the Field", `def f(): return Field(alias="b")\n${model("a: int = f()")}`, undefined],
    ["a configuration that holds itself ends", `O = {**O}\n${model("model_config = O", "a: int")}`, undefined],
  ])("%s", constructorIn(baseModel));

  test.each([
    ["Aliased(b=1)", "Aliased"],
    ["Aliased(a=1)", "Unknown"],
    ["Either(a=1)", "Either"],
    ["Either(b=1)", "Either"],
    ["Either()", "Unknown"],
    ["Either(b=1, c=2)", "Unknown"],
    ["Open(b=1, c=2)", "Open"],
    ["Settings()", "Settings"],
  ])("%s is %s", (call, expected) => {
    const source = `class Aliased(BaseModel):
    a: int = Field(alias="b")
class Either(Aliased, populate_by_name=True): ...
class Open(Aliased, extra="allow"): ...
class Settings(BaseSettings):
    host: str`;
    expect(within(baseModel, source).typeOf(call, { scope: "kiln" }).text).toBe(expected);
  });

  test("a model is frozen by its configuration", () => {
    const resolver = within(baseModel, `${model("model_config = ConfigDict(frozen=True)")}class D(BaseModel): ...`);
    expect(resolver.describe("kiln.C")?.traits).toContain("frozen");
    expect(resolver.describe("kiln.D")?.traits).not.toContain("frozen");
  });
});

describe("version 1", () => {
  test.each([
    [
      "a type that accepts None has it as its default",
      model("a: Optional[int]", "b: 'int | None'", "c: Any", "d: list[None]", "e: Any = Field(...)"),
      "C(*, a: Optional[int] = None, b: 'int | None' = None, c: Any = None, d: list[None], e: Any)",
    ],
    ["a plain value is a field, after the annotated ones", model("a = 1", "b: int", "c = int"), "C(*, b: int, a=1)"],
    ["a subclass may give a default", "class B(BaseModel):\n    a: int\nclass C(B):\n    a = 2", "C(*, a: int = 2)"],
    ["a plain mixin gives no fields", "class M:\n    a: int = 1\nclass C(M, BaseModel): ...", "C()"],
    [
      "Config gives aliases and extras",
      model("a: int", "class Config:", "    extra = 'allow'", "    fields = {'a': 'b'}"),
      "C(*, b: int, **extra_data: Any)",
    ],
  ])("%s", constructorIn("Config: Any"));
});
