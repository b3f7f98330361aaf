<!-- status: 1 -->
<!-- stderr: logic_on_numbers.eq:4:44: TypeError: `&&` takes booleans, not a number -->
<span>before</span> <!-- => before -->
<form title="&&"><label>true</label><label>1</label></form>
