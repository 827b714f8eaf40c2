#include "files/project_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include "files/paths.h"
#include "files/tcl.h"
#include "lcdcheck/error.h"
#include "model/text.h"
#include "support/byte_source.h"
#include "support/pattern.h"

namespace lcdcheck::sim {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLargestFile = 16 << 20;

fs::path Folder(const ProjectFile& project) { return fs::path(project.path).parent_path(); }

// A .qsf, or a .qip, which lists the files of one IP core in the same way.
void ReadAssignments(const std::string& path, ProjectFile& project) {
  const fs::path folder = fs::path(path).parent_path();
  for (const TclCommand& command : ReadTcl(ReadText(path, kLargestFile))) {
    const std::string name = command.After("-name");
    std::string value = command.After(name);
    if (command.words[0] == "set_parameter" && command.After("-to").empty())
      project.parameters.emplace_back(name, value);
    if (command.words[0] != "set_global_assignment") continue;
    if (const auto joined = Match(value, R"re(^\[file join \S+ "?([^"]*)"?\]$)re"))
      value = joined->at(1);
    if (name == "TOP_LEVEL_ENTITY") project.top = value;
    if (name == "SEARCH_PATH") project.include_folders.push_back(Beside(folder, value));
    if (name == "VERILOG_MACRO") project.defines.push_back(value);
    if (!name.ends_with("_FILE") || name.starts_with("EDA_") || name == "MISC_FILE") continue;
    const std::string file = project.files.emplace_back(Beside(folder, value));
    if (name == "QIP_FILE" && path == project.path && IsFile(file)) ReadAssignments(file, project);
  }
}

void ReadQuartusSettings(ProjectFile& project) { ReadAssignments(project.path, project); }

// A .qpf only names its revisions, the current one first.
void ReadQuartusProject(ProjectFile& project) {
  const std::vector<std::string> revisions =
      Matches(ReadText(project.path, kLargestFile), R"re(^PROJECT_REVISION = "(.*)")re");
  project.path = revisions.empty() ? fs::path(project.path).replace_extension(".qsf").string()
                                   : Beside(Folder(project), revisions[0] + ".qsf");
  ReadQuartusSettings(project);
}

pugi::xml_document ReadXml(const std::string& path, const char* root) {
  const std::string text = ReadText(path, kLargestFile);
  pugi::xml_document document;
  const pugi::xml_parse_result parsed = document.load_string(text.c_str());
  if (!parsed || !document.child(root)) {
    const auto offset = std::min(parsed.offset, static_cast<std::ptrdiff_t>(text.size()));
    throw InputError(fmt::format(
        "{}:{}: this is not a whole project file. Save it again in its tool, or give its folder.",
        path, 1 + std::count(text.begin(), text.begin() + offset, '\n')));
  }
  return document;
}

// As in "WIDTH=4 | DEPTH=2".
std::vector<std::string> Items(std::string text) {
  std::replace(text.begin(), text.end(), '|', ' ');
  std::vector<std::string> items;
  for (const std::string_view item : Split(text, ' ')) {
    if (!item.empty()) items.emplace_back(item);
  }
  return items;
}

void ReadIse(ProjectFile& project) {
  const pugi::xml_document document = ReadXml(project.path, "project");
  for (const pugi::xml_node file : document.child("project").child("files").children("file")) {
    if (!file.child("association") ||
        file.find_child_by_attribute("association", "xil_pn:name", "Implementation"))
      project.files.push_back(Beside(Folder(project), file.attribute("xil_pn:name").value()));
  }
  const auto property = [&document](const char* name) -> std::string {
    return document.child("project")
        .child("properties")
        .find_child_by_attribute("property", "xil_pn:name", name)
        .attribute("xil_pn:value")
        .value();
  };
  // As in "Architecture|top|rtl" or "Module|top".
  const std::string top = property("Implementation Top");
  if (const std::vector<std::string_view> parts = Split(top, '|'); parts.size() > 1)
    project.top = parts[1];
  project.defines = Items(property("Verilog Macros"));
  for (const std::string& folder : Items(property("Verilog Include Directories")))
    project.include_folders.push_back(Beside(Folder(project), folder));
  for (const std::string& item : Items(property("Generics, Parameters"))) {
    if (const std::vector<std::string_view> sides = Split(item, '='); sides.size() == 2)
      project.parameters.emplace_back(sides[0], sides[1]);
  }
}

void ReadVivado(ProjectFile& project) {
  const pugi::xml_document document = ReadXml(project.path, "Project");
  const std::string stem = fs::path(project.path).stem();
  const auto place = [&](std::string path) {
    for (const auto& [variable, folder] : {std::pair("$PPRDIR", std::string(".")),
                                           {"$PSRCDIR", stem + ".srcs"},
                                           {"$PGENDIR", stem + ".gen"}}) {
      if (path.starts_with(variable)) path.replace(0, std::string_view(variable).size(), folder);
    }
    return Beside(Folder(project), path);
  };
  const std::string_view constraints =
      document.child("Project").child("Runs").child("Run").attribute("ConstrsSet").value();
  for (const pugi::xml_node set : document.child("Project").child("FileSets").children("FileSet")) {
    const std::string_view type = set.attribute("Type").value();
    const bool inactive =
        type == "Constrs" && !constraints.empty() && constraints != set.attribute("Name").value();
    if (type == "SimulationSrcs" || inactive) continue;
    for (const pugi::xml_node file : set.children("File")) {
      if (!file.child("FileInfo").find_child_by_attribute("Attr", "Name", "UserDisabled"))
        project.files.push_back(place(file.attribute("Path").value()));
    }
    if (type != "DesignSrcs") continue;
    for (const pugi::xml_node entry : set.child("Config")) {
      const std::string_view tag = entry.name();
      const std::string name = entry.attribute("Name").value();
      const std::string value = entry.attribute("Val").value();
      if (tag == "Option" && name == "TopModule" && project.top.empty()) project.top = value;
      if (tag == "Option" && name == "VerilogDir") project.include_folders.push_back(place(value));
      if (tag == "Generic") project.parameters.emplace_back(name, value);
      if (tag == "Define")
        project.defines.push_back(value.empty() ? name : fmt::format("{}={}", name, value));
    }
  }
}

void ReadGowin(ProjectFile& project) {
  const pugi::xml_document document = ReadXml(project.path, "Project");
  for (const pugi::xml_node file : document.child("Project").child("FileList").children("File")) {
    if (file.attribute("enable").as_bool(true))
      project.files.push_back(Beside(Folder(project), file.attribute("path").value()));
  }
  // The top is not in the project file, but in a JSON file of settings beside it.
  for (const std::string& name : {fs::path(project.path).stem().string(), std::string("project")}) {
    const std::string path = Beside(Folder(project) / "impl", name + "_process_config.json");
    if (!IsFile(path)) continue;
    const auto settings = nlohmann::json::parse(ReadText(path, kLargestFile), nullptr, false);
    if (settings.contains("TopModule") && settings["TopModule"].is_string() && project.top.empty())
      project.top = settings["TopModule"];
  }
}

void ReadDiamond(ProjectFile& project) {
  const pugi::xml_document document = ReadXml(project.path, "BaliProject");
  const pugi::xml_node root = document.child("BaliProject");
  const pugi::xml_node implementation = root.find_child_by_attribute(
      "Implementation", "title", root.attribute("default_implementation").value());
  const pugi::xml_node options = implementation.child("Options");
  project.top = options.attribute("top").as_string(options.attribute("def_top").value());
  for (const pugi::xml_node source : implementation.children("Source")) {
    if (!source.attribute("excluded").as_bool() &&
        source.attribute("syn_sim").value() != std::string_view("SimOnly"))
      project.files.push_back(Beside(Folder(project), source.attribute("name").value()));
  }
}

struct Format {
  std::string_view extension;
  void (*read)(ProjectFile& project);
};

const Format* FormatOf(const std::string& path) {
  static constexpr Format kFormats[] = {
      {".qsf", ReadQuartusSettings}, {".qpf", ReadQuartusProject}, {".xise", ReadIse},
      {".xpr", ReadVivado},          {".gprj", ReadGowin},         {".ldf", ReadDiamond},
  };
  for (const Format& format : kFormats) {
    if (HasExtension(path, {format.extension})) return &format;
  }
  return nullptr;
}

}  // namespace

bool IsProjectFile(const std::string& path) { return FormatOf(path) != nullptr; }

ProjectFile ReadProjectFile(const std::string& path) {
  ProjectFile project = {path};
  FormatOf(path)->read(project);
  return project;
}

}  // namespace lcdcheck::sim
