#include "support/cases.hpp"

#include "support/scratch.hpp"

namespace wlfit::test {

std::vector<GeometryCase> geometry_cases() {
    std::istringstream file(contents_of(TEST_DATA "/cases.tsv"));
    std::vector<GeometryCase> cases;
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with('#') || line.starts_with("case\t")) {
            continue;
        }
        std::istringstream row(line);
        GeometryCase &it = cases.emplace_back();
        std::getline(row, it.name, '\t');
        char between = 0;
        row >> it.mode >> it.gravity >> it.buffer.width >> between >> it.buffer.height >>
            it.output.width >> between >> it.output.height >> it.scale >> it.content.x >> between >>
            it.content.y >> between >> it.content.width >> between >> it.content.height >>
            it.point.x >> between >> it.point.y;
        if (SurfacePosition lands; !line.ends_with("\tbar")) {
            row >> lands.x >> between >> lands.y;
            it.lands = lands;
        }
        expect(!row.fail(), "to understand the row " + line);
    }
    expect(!cases.empty(), "rows in cases.tsv");
    return cases;
}

} // namespace wlfit::test
